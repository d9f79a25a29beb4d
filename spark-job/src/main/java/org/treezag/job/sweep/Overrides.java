package org.treezag.job.sweep;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;
import org.treezag.internal.text.Numbers;
import org.treezag.job.input.Location;

/** The {@code --set KEY=VALUE} options of a command. */
final class Overrides {
  private static final Set<String> PATH_KEYS =
      Set.of("data-dir", "file", "reference", "source", "jar");
  private static final Map<String, String> REPLACES =
      Map.of("burn-in", "burn-in-length", "burn-in-length", "burn-in");

  private record Setting(String key, String value) {
    String origin() {
      return "--set " + key + "=" + value;
    }

    /** A plain value is taken literally, so that paths, URIs and priors need no inner quotes. */
    ConfigObject tree() {
      boolean hocon = value.matches("(?s)[\\[{\"].*|.*\\$\\{.*|null") || Numbers.isNumber(value);
      String text =
          key + " = " + (hocon ? value.replaceFirst("^\\+", "") : ConfigUtil.quoteString(value));
      return ConfigFactory.parseString(
              text, ConfigParseOptions.defaults().setOriginDescription(origin()))
          .root();
    }

    /** HOCON cannot address the entries of a list, so these wait until the lists are resolved. */
    boolean entersList() {
      return key.startsWith("experiments.");
    }

    BadInputException refusal(String cause) {
      return new BadInputException(origin() + ": " + cause);
    }
  }

  private final List<Setting> settings = new ArrayList<>();

  Overrides(List<String> options) {
    for (String option : options) {
      String[] sides = option.split("=", 2);
      if (sides.length < 2 || !sides[0].strip().matches("[\\w-]+(\\.[\\w-]+)*")) {
        throw new BadInputException("--set " + option + ": expected KEY=VALUE, as in seed=2");
      }
      settings.add(new Setting(sides[0].strip(), sides[1].strip()));
    }
  }

  ConfigObject resolve(ConfigObject file) {
    ConfigObject root = file;
    for (Setting setting : settings) {
      if (!setting.entersList()) {
        requireKnownVariable(setting, file);
        root = setting.tree().withFallback(withoutRival(root, setting.key()));
      }
    }
    root = root.toConfig().resolve().root();
    for (Setting setting : settings) {
      if (setting.entersList()) {
        ConfigObject tree = setting.tree().toConfig().resolveWith(root.toConfig()).root();
        root = (ConfigObject) put(root, tree, List.of(setting.key().split("\\.")), setting);
      }
    }
    return (ConfigObject) Values.map("", root.withOrigin(file.origin()), this::anchorPath);
  }

  private static ConfigObject withoutRival(ConfigObject block, String key) {
    return REPLACES.containsKey(key) ? block.withoutKey(REPLACES.get(key)) : block;
  }

  /** Any name is legal under vars, so a misspelt one would otherwise change nothing, silently. */
  private static void requireKnownVariable(Setting setting, ConfigObject file) {
    String[] path = setting.key().split("\\.", -1);
    if (!path[0].equals("vars") || path.length < 2) {
      return;
    }
    Set<String> known = file.get("vars") instanceof ConfigObject vars ? vars.keySet() : Set.of();
    String text = file.render(ConfigRenderOptions.concise());
    String use = "vars." + path[1];
    if (!known.contains(path[1]) && !text.contains(use + "}") && !text.contains(use + ".")) {
      String hint =
          known.isEmpty() ? "" : "; the nearest is 'vars." + Spelling.nearest(path[1], known) + "'";
      throw setting.refusal("the sweep has no variable '" + use + "'" + hint);
    }
  }

  private static ConfigValue put(
      @Nullable ConfigValue target, ConfigValue source, List<String> path, Setting setting) {
    if (path.isEmpty()) {
      return source;
    }
    String step = path.get(0);
    ConfigValue inner = Objects.requireNonNull(((ConfigObject) source).get(step));
    List<String> rest = path.subList(1, path.size());
    if (target instanceof ConfigList list) {
      if (!step.matches("\\d{1,9}") || Integer.parseInt(step) >= list.size()) {
        throw setting.refusal("'" + step + "' must be a position from 0 to " + (list.size() - 1));
      }
      int index = Integer.parseInt(step);
      List<ConfigValue> entries = new ArrayList<>(list);
      entries.set(index, put(list.get(index), inner, rest, setting));
      return ConfigValueFactory.fromIterable(entries).withOrigin(list.origin());
    }
    if (target instanceof ConfigObject block) {
      return withoutRival(block, step)
          .withValue(step, put(block.get(step), inner, rest, setting))
          .withOrigin(block.origin());
    }
    return source;
  }

  /** Makes a path absolute if it starts with text from the command line. */
  private ConfigValue anchorPath(String key, ConfigValue value) {
    if (PATH_KEYS.contains(key) && value.valueType() != ConfigValueType.NULL) {
      String path = Values.text(value);
      if (settings.stream().anyMatch(setting -> starts(setting, path, value))) {
        return ConfigValueFactory.fromAnyRef(Location.of(path).absolute().toString())
            .withOrigin(value.origin());
      }
    }
    return value;
  }

  /** A variable that is only part of a file's name, as in {@code ${vars.x}".dat"}, is no path. */
  private static boolean starts(Setting setting, String path, ConfigValue value) {
    String origin = value.origin().description();
    String given = setting.value();
    boolean whole = origin.startsWith(setting.origin());
    boolean folder =
        path.startsWith(given + "/") || (given.contains("/") && path.startsWith(given));
    return whole || (origin.contains(setting.origin()) && folder);
  }
}

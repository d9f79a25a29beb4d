package org.treezag.job.sweep;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.io.File;
import java.net.URL;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.treezag.data.BadInputException;
import org.treezag.job.input.Lines;
import org.treezag.job.input.Location;

/** From HOCON text and overrides to one resolved tree, and back to text. */
final class SweepText {
  private static final int LIMIT_MIB = 16;
  private static final int INCLUDE_DEPTH = 10;
  private static final Set<String> TEXT_KEYS =
      Set.of("name", "file", "reference", "region", "outgroup", "alphabet");

  private SweepText() {}

  static String read(Location file, Consumer<String> notes) {
    return Lines.text(file, LIMIT_MIB, notes);
  }

  /** The tree with substitutions made and an absolute {@code data-dir}. */
  static ConfigObject resolve(
      String text, Location file, List<String> settings, Consumer<String> notes) {
    try {
      Overrides overrides = new Overrides(settings);
      ConfigObject root = overrides.resolve(parse(text, new Includes(file, 0, notes)));
      Section sweep = new Section(root, root.origin(), "the sweep");
      Location folder = file.folder().absolute();
      if (sweep.has("data-dir")) {
        folder = folder.resolve(sweep.text("data-dir"));
      }
      return root.withValue("data-dir", ConfigValueFactory.fromAnyRef(folder.toString()));
    } catch (ConfigException e) {
      throw new BadInputException(explain(e, file), e);
    } catch (StackOverflowError e) {
      // The HOCON parser recurses, and has no limit of its own.
      throw new BadInputException(file + ": blocks or substitutions are nested too deeply", e);
    }
  }

  static String render(ConfigObject root) {
    return Values.map("", root, SweepText::asWritten)
        .render(
            ConfigRenderOptions.defaults()
                .setOriginComments(false)
                .setComments(false)
                .setJson(false));
  }

  /** HOCON takes {@code name = 007} for a number, and would write it back as 7. */
  private static ConfigValue asWritten(String key, ConfigValue value) {
    return TEXT_KEYS.contains(key) && value.valueType() == ConfigValueType.NUMBER
        ? ConfigValueFactory.fromAnyRef(Values.text(value))
        : value;
  }

  private static ConfigObject parse(String text, Includes includes) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setOriginDescription(includes.file().toString())
            .setIncluder(includes);
    return ConfigFactory.parseString(text, options).root();
  }

  private static String explain(ConfigException e, Location file) {
    ConfigOrigin origin = e.origin();
    String message = String.valueOf(e.getMessage());
    if (origin == null) {
      return file + ": " + message;
    }
    String cause =
        message
            .replace(origin.description() + ": ", "")
            .replaceFirst("(?s) \\(if you intended .*", "")
            .replaceAll("\\p{Cc}", " ");
    String hint =
        e instanceof ConfigException.Parse
            ? ". Priors, URIs and other values with punctuation need double quotes,"
                + " and numbers take no commas"
            : "";
    return Section.place(origin) + ": " + cause + hint;
  }

  /** Included files are found beside the including one, decoded like it, and must exist. */
  private record Includes(Location file, int depth, Consumer<String> notes)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      if (depth == INCLUDE_DEPTH) {
        throw new BadInputException(file + ": includes nest more than " + INCLUDE_DEPTH + " deep");
      }
      Location included = file.folder().resolve(name);
      return parse(read(included, notes), new Includes(included, depth + 1, notes));
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File name) {
      return include(context, name.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
      throw new BadInputException(file + ": include url(...) is not supported; name a file");
    }
  }
}

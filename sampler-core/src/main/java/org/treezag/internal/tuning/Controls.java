package org.treezag.internal.tuning;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.treezag.internal.numeric.Sections;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/** A chain's tuning values and acceptance counts, by name. Each move enters its own. */
public final class Controls {
  /** The names of the counts that result tables show. */
  public static final String THETA_MOVES = "theta";

  public static final String TIMES_MOVES = "times";
  public static final String REGRAFTS = "spr";

  private final Function<String, OptionalDouble> given;
  private final SortedMap<String, Control> controls = new TreeMap<>();
  private final SortedMap<String, Tally> tallies = new TreeMap<>();

  private final SortedMap<String, Prospects> tables = new TreeMap<>();

  /** Controls of which those are fixed that {@code given} has a value for. */
  public Controls(Function<String, OptionalDouble> given) {
    this.given = given;
  }

  /** The tuning value of this name, which starts at a guess if it is new and not given. */
  public Control control(String name, double guess) {
    return controls.computeIfAbsent(name, key -> new Control(given.apply(key), guess));
  }

  /** The count of this name. */
  public Tally tally(String name) {
    return tallies.computeIfAbsent(name, key -> new Tally());
  }

  /** The table of this name and size, a power of two. */
  public Prospects prospects(String name, int slots) {
    return tables.computeIfAbsent(name + " " + slots, key -> new Prospects(slots));
  }

  /** A tuning value, if some move has it. */
  public OptionalDouble value(String name) {
    Control control = controls.get(name);
    return control == null ? OptionalDouble.empty() : OptionalDouble.of(control.value());
  }

  /** An acceptance rate, if such a move was tried. */
  public OptionalDouble rate(String name) {
    Tally tally = tallies.get(name);
    return tally == null ? OptionalDouble.empty() : tally.rate();
  }

  /** Ends all adaptation. */
  public void freeze() {
    controls.values().forEach(Control::freeze);
    tables.values().forEach(Prospects::freeze);
  }

  /** Starts the acceptance counts again. */
  public void resetTallies() {
    tallies.values().forEach(Tally::reset);
  }

  /** The number of proposals counted. */
  public long proposals() {
    return tallies.values().stream().mapToLong(Tally::tried).sum();
  }

  public void save(StateWriter out) {
    controls.forEach((name, control) -> out.putSection("control " + name, control::save));
    tallies.forEach((name, tally) -> out.putSection("tally " + name, tally::save));
    tables.forEach((name, table) -> out.putSection("prospects " + name, table::save));
  }

  /** A move that the saved chain did not have keeps its first guess. */
  public void restore(StateReader in) {
    Sections saved = in.getSections();
    controls.forEach((name, control) -> saved.find("control " + name).ifPresent(control::restore));
    tallies.forEach((name, tally) -> saved.find("tally " + name).ifPresent(tally::restore));
    tables.forEach((name, table) -> saved.find("prospects " + name).ifPresent(table::restore));
  }

  /** Reads encoding 1, which had the same slots for every sampler. */
  public void restoreSlots(StateReader in) {
    for (String name : List.of("theta-speed", "theta-sd", "times-sd", "metropolis-rate")) {
      controls.getOrDefault(name, new Control(OptionalDouble.empty(), 0)).restore(in);
    }
    for (String name : List.of(THETA_MOVES, TIMES_MOVES, REGRAFTS)) {
      tallies.getOrDefault(name, new Tally()).restore(in);
    }
  }
}

package org.treezag.internal.numeric;

import java.nio.BufferUnderflowException;
import java.util.Map;
import java.util.Optional;

/** The named parts of a saved state. */
public final class Sections {
  private final Map<String, byte[]> parts;

  Sections(Map<String, byte[]> parts) {
    this.parts = parts;
  }

  /** A part that every writer has saved, so that its absence means a state cut short. */
  public StateReader get(String name) {
    return find(name).orElseThrow(BufferUnderflowException::new);
  }

  /** A part that an earlier writer may not have had. */
  public Optional<StateReader> find(String name) {
    return Optional.ofNullable(parts.get(name)).map(StateReader::new);
  }
}

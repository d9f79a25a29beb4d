package org.treezag.internal.flow;

/** A binary heap of the events due inside one window, at most one for each coordinate. */
final class EventQueue {
  /** Slot 0 is a floor, and the slot after the last a ceiling, which spares the bounds tests. */
  private final double[] times;

  private final int[] events;
  private int size;

  EventQueue(int capacity) {
    times = new double[capacity + 2];
    events = new int[capacity + 2];
    times[0] = Double.NEGATIVE_INFINITY;
    clear();
  }

  void clear() {
    size = 0;
    times[1] = Double.POSITIVE_INFINITY;
  }

  /** Infinite when the queue is empty. */
  double firstTime() {
    return times[1];
  }

  void add(double time, int event) {
    int slot = ++size;
    times[size + 1] = Double.POSITIVE_INFINITY;
    while (times[slot >> 1] > time) {
      times[slot] = times[slot >> 1];
      events[slot] = events[slot >> 1];
      slot >>= 1;
    }
    times[slot] = time;
    events[slot] = event;
  }

  int removeFirst() {
    int first = events[1];
    double time = times[size];
    int event = events[size];
    times[size--] = Double.POSITIVE_INFINITY;
    if (size == 0) {
      return first;
    }
    int slot = 1;
    for (int child = 2; child <= size; child = 2 * slot) {
      child += (int) (Double.doubleToRawLongBits(times[child + 1] - times[child]) >>> 63);
      if (times[child] >= time) {
        break;
      }
      times[slot] = times[child];
      events[slot] = events[child];
      slot = child;
    }
    times[slot] = time;
    events[slot] = event;
    return first;
  }
}

package org.treezag.job.store;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;

/** Names a process so that another on the same machine can tell whether it has ended. */
final class ProcessName {
  private static final String MACHINE = DigestUtils.sha256Hex(machine()).substring(0, 16);
  private static final Pattern FROM_HERE = Pattern.compile(MACHINE + "-([0-9]{1,18})-");

  private ProcessName() {}

  static String of(long pid) {
    return MACHINE + "-" + pid + "-";
  }

  /** Whether some text holds the name of a process that is known to be gone. */
  static boolean hasEnded(String text) {
    Matcher name = FROM_HERE.matcher(text);
    return name.find() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
  }

  /** The scope of a process id: on Linux one boot, container and user, and elsewhere the host. */
  private static String machine() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
          + System.getProperty("user.name");
    } catch (IOException notLinux) {
      return ManagementFactory.getRuntimeMXBean().getName().replaceFirst(".*@", "");
    }
  }
}

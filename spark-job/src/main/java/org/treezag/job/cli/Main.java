package org.treezag.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "treezag",
    description = "Bayesian inference on coalescent trees with the zig-zag process.",
    versionProvider = Main.VersionLine.class,
    subcommands = {
      RunCommand.class,
      PlanCommand.class,
      InferCommand.class,
      SqlCommand.class,
      ReportCommand.class,
      ExportCommand.class,
      CheckCommand.class,
      SimulateCommand.class,
    },
    footerHeading = "%n",
    footer = {
      "`treezag COMMAND --help` describes a command.",
      "Exit status: 0 done, 1 failed, 2 bad input or usage, 3 some chains failed."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Read by picocli.
  private boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  @SuppressWarnings("UnusedVariable") // Read by picocli.
  private boolean version;

  private Main() {}

  public static void main(String[] args) {
    // Results are UTF-8 whatever the locale, so that names survive in files and pipes.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    int status = execute(out, err, args);
    SparkRuntime.stop();
    // YARN counts System.exit(0) in a driver as a failure.
    if (status != 0 || out.checkError()) {
      System.exit(Math.max(status, CommandLine.ExitCode.SOFTWARE));
    }
  }

  /** Runs one command, leaving Spark running if it was started, and returns the exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((usage, given) -> reportUsage(usage, err))
          .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int reportUsage(ParameterException mistake, PrintWriter err) {
    CommandLine command = mistake.getCommandLine();
    err.println("treezag: " + mistake.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(mistake, err) && command.getParent() == null) {
      command.usage(err);
    } else {
      err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    }
    return CommandLine.ExitCode.USAGE;
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"treezag " + Version.number()};
    }
  }
}

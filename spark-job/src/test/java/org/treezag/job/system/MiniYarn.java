package org.treezag.job.system;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.service.Service;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.treezag.job.testing.Child;

/** Hadoop's minicluster: a real resource manager and node manager on loopback. */
public final class MiniYarn {
  static final String READY = "YARN is ready";

  private MiniYarn() {}

  /** Starts it in a process of its own, which writes its addresses to the site's settings. */
  static Child start(Path folder, SparkHome home) throws IOException {
    String jars = SparkHome.fetched("minicluster") + "/*";
    List<String> command =
        Child.java(jars + File.pathSeparator + System.getProperty("java.class.path"));
    command.addAll(
        List.of(
            "-Dtest.build.data=" + folder.resolve("yarn"),
            MiniYarn.class.getName(),
            home.path.resolve("conf/yarn-site.xml").toString()));
    return new Child(folder, Map.of("JAVA_HOME", System.getProperty("java.home")), command);
  }

  public static void main(String[] args) throws Exception {
    Configuration settings = new YarnConfiguration();
    for (String manager : List.of("resourcemanager", "nodemanager")) {
      settings.set("yarn." + manager + ".hostname", SparkHome.LOOPBACK);
      settings.set("yarn." + manager + ".bind-host", SparkHome.LOOPBACK);
    }
    settings.set("yarn.resourcemanager.am.max-attempts", "3");
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    Service yarn =
        (Service)
            Class.forName("org.apache.hadoop.yarn.server.MiniYARNCluster")
                .getConstructor(String.class, int.class, int.class, int.class)
                .newInstance("treezag", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    try (OutputStream out = Files.newOutputStream(Path.of(args[0]))) {
      yarn.getConfig().writeXml(out);
    }
    System.err.println(READY);
    yarn.waitForServiceToStop(0);
  }
}

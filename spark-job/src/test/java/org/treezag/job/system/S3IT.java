package org.treezag.job.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.testing.Child;
import org.treezag.job.testing.Tables;

/** Keeps results in S3Proxy, on loopback, which checks signatures and stores objects as files. */
@Tag("slow")
class S3IT {
  private static final String KEY = "dummy-key";
  private static final String SECRET = "dummy-secret-for-loopback";
  private static final String OUT = "s3a://bucket/results";

  @TempDir Path folder;
  @TempDir Path serverFolder;
  private String endpoint;
  private SparkHome home;

  @BeforeEach
  void setUpTheSite() throws Exception {
    endpoint = "http://" + SparkHome.LOOPBACK + ":" + SparkHome.freePort();
    home = new SparkHome(folder, SparkHome.archivedJars(), SparkHome.fetched("s3-connector"));
    home.environment.put("TREEZAG_CONNECTORS", SparkHome.fetched("s3-connector").toString());
    for (String own :
        List.of("ACCESS_KEY_ID", "SECRET_ACCESS_KEY", "SESSION_TOKEN", "ENDPOINT_URL", "REGION")) {
      home.environment.put("AWS_" + own, null);
    }
    // A process that the submitter's settings did not reach would fail, and still ask no other
    // host.
    home.writeCoreSite(
        Map.of(
            "fs.s3a.endpoint", endpoint + "/nowhere",
            "fs.s3a.endpoint.region", "us-east-1",
            "fs.s3a.cross.region.access.enabled", "false",
            "fs.s3a.path.style.access", "true",
            "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider"));
  }

  @Test
  void aRunIsKilledResumedExtendedAndQueriedAndNoSecretIsWritten() throws Exception {
    Path objects = Files.createDirectories(folder.resolve("objects/bucket")).resolve("results");
    Map<String, String> variables =
        Map.of(
            "AWS_ACCESS_KEY_ID",
            KEY,
            "AWS_SECRET_ACCESS_KEY",
            SECRET,
            "AWS_ENDPOINT_URL",
            endpoint);
    List<String> run = ClusterSweep.arguments(folder, OUT);
    try (Child server = startServer()) {
      server.await(() -> (server.out() + server.err()).contains("Started"));
      try (Standalone cluster = new Standalone(home)) {
        cluster.start();
        try (Child killed = home.submit(folder, variables, List.of(), run)) {
          killed.awaitCommit(objects);
        }
        List<String> verbose = List.of("--conf", "spark.log.level=INFO");
        try (Child resumed = home.submit(folder, variables, verbose, run)) {
          assertTrue(resumed.finish().expect(ClusterSweep.STATUS).err().contains("to go on from"));
        }
      }
      ClusterSweep.assertSameAsLocal(folder, objects);

      String settings =
          "-Dspark.hadoop.fs.s3a.access.key=%s -Dspark.hadoop.fs.s3a.secret.key=%s -Dspark.hadoop.fs.s3a.endpoint=%s"
              .formatted(KEY, SECRET, endpoint);
      home.launch(folder, Map.of("TREEZAG_JAVA_OPTS", settings), with(run, "--set", "chains=3"))
          .expect(ClusterSweep.STATUS);
      assertEquals(ClusterSweep.localDigest(folder, 3), Tables.digest(objects));

      List<String> query = List.of("sql", OUT, "SELECT count(*) n FROM chains", "--format", "csv");
      assertEquals("n\n36\n", home.launch(folder, variables, query).expect(0).out());
      home.launch(folder, variables, with(run, "--stage", "staged.txt")).expect(0);
    }
    assertNoSecretIsWritten(objects);
  }

  private void assertNoSecretIsWritten(Path objects) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files.filter(found -> Files.isRegularFile(found, LinkOption.NOFOLLOW_LINKS)).toList()) {
        assertFalse(Files.readString(file, ISO_8859_1).contains(SECRET), file.toString());
      }
    }
    String staged = Files.readString(folder.resolve("staged.txt")).substring(OUT.length() + 1);
    try (ZipFile jar = new ZipFile(objects.resolve(staged).toFile())) {
      byte[] plan = jar.getInputStream(jar.getEntry("shipped-plan.ser")).readAllBytes();
      assertFalse(new String(plan, ISO_8859_1).contains(SECRET));
    }
  }

  private Child startServer() throws IOException {
    Path settings =
        Files.writeString(
            serverFolder.resolve("s3proxy.conf"),
            """
            s3proxy.endpoint=%s
            s3proxy.authorization=aws-v4
            s3proxy.identity=%s
            s3proxy.credential=%s
            s3proxy.ignore-unknown-headers=true
            jclouds.provider=filesystem
            jclouds.filesystem.basedir=%s
            """
                .formatted(endpoint, KEY, SECRET, folder.resolve("objects")));
    List<String> command = Child.java(SparkHome.fetched("s3-server") + "/*");
    command.addAll(List.of("org.gaul.s3proxy.Main", "--properties", settings.toString()));
    return new Child(serverFolder, Map.of(), command);
  }

  private static List<String> with(List<String> arguments, String... more) {
    return Stream.concat(arguments.stream(), Stream.of(more)).toList();
  }
}

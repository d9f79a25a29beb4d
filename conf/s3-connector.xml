<?xml version="1.0" encoding="UTF-8"?>
<!-- `mvn -f conf/s3-connector.xml` puts the jars for TREEZAG_CONNECTORS in conf/target/dependency. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.treezag</groupId>
  <artifactId>s3-connector</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <dependencies>
    <!-- The version must be that of the Hadoop in treezag's Spark. -->
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-aws</artifactId>
      <version>3.5.0</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies</defaultGoal>
  </build>
</project>

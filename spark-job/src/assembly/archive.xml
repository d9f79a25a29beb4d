<?xml version="1.0" encoding="UTF-8"?>
<!-- Everything needed to run treezag with only a JRE, laid out as in a checkout. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${root}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>analysis/**</include>
        <include>conf/**</include>
        <include>docs/**</include>
      </includes>
      <excludes>
        <exclude>conf/target/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${root}/submit-scripts</directory>
      <outputDirectory>submit-scripts</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/jars</directory>
      <outputDirectory>lib/jars</outputDirectory>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.build.directory}/treezag.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
</assembly>

<?xml version="1.0" encoding="UTF-8"?>
<!-- Class paths for the Python tests; see ../jvm.py. Nothing is built from this file. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.insep</groupId>
  <artifactId>insep-test-class-paths</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.11</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.11</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>owlapi4</id>
      <dependencies>
        <dependency>
          <groupId>net.sourceforge.owlapi</groupId>
          <artifactId>owlapi-distribution</artifactId>
          <version>4.5.29</version>
        </dependency>
        <dependency>
          <groupId>net.sourceforge.owlapi</groupId>
          <artifactId>org.semanticweb.hermit</artifactId>
          <version>1.4.5.456</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>owlapi5</id>
      <dependencies>
        <dependency>
          <groupId>net.sourceforge.owlapi</groupId>
          <artifactId>owlapi-distribution</artifactId>
          <version>5.1.20</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>junit</id>
      <dependencies>
        <dependency>
          <groupId>org.junit.platform</groupId>
          <artifactId>junit-platform-console-standalone</artifactId>
          <version>1.10.1</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>

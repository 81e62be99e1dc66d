<?xml version="1.0" encoding="UTF-8"?>
<!-- The real ROBOT and Protégé that the tests run. Nothing is built from this file. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.insep</groupId>
  <artifactId>insep-test-hosts</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <profiles>
    <profile>
      <id>robot</id>
      <dependencies>
        <dependency>
          <groupId>org.obolibrary.robot</groupId>
          <artifactId>robot-command</artifactId>
          <version>1.9.8</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>protege</id>
      <dependencies>
        <dependency>
          <groupId>edu.stanford.protege</groupId>
          <artifactId>protege-editor-owl</artifactId>
          <version>5.6.5</version>
        </dependency>
        <!-- Protégé's own version of this, 1.3.0.20100503, is not on Maven Central. -->
        <dependency>
          <groupId>org.eclipse.platform</groupId>
          <artifactId>org.eclipse.equinox.supplement</artifactId>
          <version>1.12.300</version>
        </dependency>
        <dependency>
          <groupId>org.osgi</groupId>
          <artifactId>org.osgi.service.log</artifactId>
          <version>1.3.0</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>

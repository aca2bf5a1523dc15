<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.mibgraft</groupId>
    <artifactId>mibgraft-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>mibgraft-bundles</artifactId>
  <packaging>pom</packaging>
  <name>Mibgraft :: Bundles</name>

  <modules>
    <module>smi</module>
    <module>api</module>
    <module>codec</module>
    <module>common</module>
    <module>mib</module>
    <module>templates</module>
    <module>mib-tool</module>
    <module>netty</module>
    <module>transport</module>
    <module>subagent</module>
    <module>testkit</module>
    <module>conf</module>
    <module>access</module>
    <module>snmp4j</module>
    <module>security</module>
    <module>master</module>
    <module>doctor</module>
    <module>shell</module>
    <module>providers/jvm</module>
    <module>providers/osgi</module>
    <module>providers/jmx</module>
    <module>providers/presets</module>
    <module>providers/alarms</module>
    <module>providers/host</module>
    <module>providers/exec</module>
    <module>providers/recording</module>
    <module>embedded</module>
    <module>javaagent/engine</module>
    <module>javaagent/packer</module>
    <module>javaagent</module>
    <module>examples/queues</module>
    <module>examples/limits</module>
    <module>examples/targets</module>
    <module>examples/alarms</module>
    <module>examples/nodes</module>
    <module>examples/tenants</module>
    <module>examples/plain</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <extensions>true</extensions>
        <configuration>
          <!-- agentx-foo-bar becomes the bundle io.mibgraft.foo.bar, like its package and its settings. -->
          <bnd><![CDATA[
            Bundle-SymbolicName: io.mibgraft.${subst;${subst;${project.artifactId};^agentx-;};-;.}
            # Libraries come from our own bundles of them, and never from the application's.
            Import-Package: !org.jspecify.annotations, io.netty.*;mibgraft=internal, org.snmp4j.*;mibgraft=internal, *
            -fixupmessages: "Unused Import-Package instructions"
            -conditionalpackage: io.mibgraft.common.*, io.mibgraft.jvm.mib
            -noimportjava: true
            -noextraheaders: true
            -reproducible: true
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

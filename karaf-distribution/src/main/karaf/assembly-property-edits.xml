<?xml version="1.0" encoding="UTF-8"?>
<property-edits xmlns="http://karaf.apache.org/tools/property-edits/1.0.0">
  <edits>
    <!-- Resolve from system/ alone, so that the archive behaves the same on every host. -->
    <edit>
      <file>org.ops4j.pax.url.mvn.cfg</file>
      <operation>put</operation>
      <key>org.ops4j.pax.url.mvn.repositories</key>
      <value>${karaf.home.uri}${karaf.default.repository}@id=system</value>
    </edit>
    <edit>
      <file>org.ops4j.pax.url.mvn.cfg</file>
      <operation>put</operation>
      <key>org.ops4j.pax.url.mvn.localRepository</key>
      <value>${karaf.data}/repository</value>
    </edit>
    <!-- The launcher opens deploy/ once the features have started, since a provider there cannot resolve sooner. -->
    <edit>
      <file>org.apache.felix.fileinstall-deploy.cfg</file>
      <operation>put</operation>
      <key>felix.fileinstall.active.level</key>
      <value>${mibgraft.deploy.level:-80}</value>
    </edit>
    <!-- Copies that share an installation differ in their data folder. -->
    <edit>
      <file>config.properties</file>
      <operation>put</operation>
      <key>karaf.lock.dir</key>
      <value>${karaf.data}</value>
    </edit>
    <edit>
      <file>config.properties</file>
      <operation>put</operation>
      <key>karaf.pid.file</key>
      <value>${karaf.data}/karaf.pid</value>
    </edit>
    <!-- SIGTERM stops it. A shutdown port would have Karaf write a password into etc/, which may be read-only. -->
    <edit>
      <file>config.properties</file>
      <operation>put</operation>
      <key>karaf.shutdown.port</key>
      <value>-1</value>
    </edit>
    <edit>
      <file>org.apache.karaf.shell.cfg</file>
      <operation>put</operation>
      <key>sshHost</key>
      <value>127.0.0.1</value>
    </edit>
  </edits>
</property-edits>

<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="mibgraft-${project.version}">

  <feature name="agentx" version="${project.version}" description="Serves every MibProvider through one AgentX session">
    <config name="io.mibgraft.subagent">
# A change to this file applies at once. The other settings are in docs/settings.md.

# The master's AgentX address: /path, tcp:host:port or tcp6:[address]:port.
address = /var/agentx/master

# How this subagent presents itself to the master.
# identifier = 1.3.6.1.4.1.32473
# description = Mibgraft
    </config>
    <feature>scr</feature>
    <bundle dependency="true">mvn:io.netty/netty-common/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-buffer/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-resolver/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-transport/${netty.version}</bundle>
    <bundle dependency="true">mvn:io.netty/netty-codec-base/${netty.version}</bundle>
    <bundle>mvn:io.mibgraft/agentx-smi/${project.version}</bundle>
    <bundle>mvn:io.mibgraft/agentx-api/${project.version}</bundle>
    <bundle>mvn:io.mibgraft/agentx-codec/${project.version}</bundle>
    <bundle>mvn:io.mibgraft/agentx-transport/${project.version}</bundle>
    <bundle>mvn:io.mibgraft/agentx-subagent/${project.version}</bundle>
  </feature>

  <feature name="agentx-jvm" version="${project.version}" description="Serves JVM-MANAGEMENT-MIB">
    <feature version="${project.version}">agentx</feature>
    <bundle>mvn:io.mibgraft/agentx-jvm/${project.version}</bundle>
  </feature>

  <feature name="agentx-recording" version="${project.version}" description="Serves device recordings from the deploy folder">
    <feature version="${project.version}">agentx</feature>
    <bundle>mvn:io.mibgraft/agentx-recording/${project.version}</bundle>
  </feature>
</features>

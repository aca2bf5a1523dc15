<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="mibgraft-${project.version}">

  <!-- Deploying the KAR installs the features that are not manual: the subagent, with the JVM's objects. -->
  <feature name="agentx" version="${project.version}" description="Serves every MibProvider through one AgentX session">
    <config name="io.mibgraft.subagent">
# A change to this file applies at once. The other settings are in docs/settings.md.

# The master's AgentX address: /path, tcp:host:port, tcp6:[address]:port or embedded.
# Without one, it is the embedded master if that is installed, and else /var/agentx/master.
address =

# How this subagent presents itself to the master.
# identifier = 1.3.6.1.4.1.32473
# description = Mibgraft
    </config>
    <config name="org.apache.karaf.command.acl.agentx">
# The role that each of these agentx: commands needs.
set = admin
notify = admin
reconnect = admin
trace = admin
mib-export = admin
mib-tree = admin
template = admin
alarms[/(?s).*-t.*/] = admin
alarms = viewer, admin
doctor[/(?s).*-c.*/] = admin
doctor = viewer, admin
    </config>
    <feature>scr</feature>
    <bundle start-level="70">mvn:io.mibgraft/agentx-netty/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-smi/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-api/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-mib/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-codec/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-transport/${project.version}</bundle>
    <bundle>mvn:io.mibgraft/agentx-subagent/${project.version}</bundle>
    <conditional>
      <condition>shell</condition>
      <!-- The doctor reads snmpd.conf and its views with these. -->
      <bundle start-level="70">mvn:io.mibgraft/agentx-conf/${project.version}</bundle>
      <bundle start-level="70">mvn:io.mibgraft/agentx-access/${project.version}</bundle>
      <bundle start-level="70">mvn:io.mibgraft/agentx-doctor/${project.version}</bundle>
      <bundle start-level="70">mvn:io.mibgraft/agentx-templates/${project.version}</bundle>
      <bundle>mvn:io.mibgraft/agentx-shell/${project.version}</bundle>
    </conditional>
  </feature>

  <!-- These start before the master, so that it never answers without them. -->
  <feature name="agentx-security" version="${project.version}" install="manual" description="Communities, SNMPv3 users, views and TLS">
    <feature version="${project.version}">agentx</feature>
    <bundle start-level="70">mvn:io.mibgraft/agentx-conf/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-access/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-snmp4j/${project.version}</bundle>
    <bundle start-level="70">mvn:io.mibgraft/agentx-security/${project.version}</bundle>
  </feature>

  <feature name="agentx-master" version="${project.version}" install="manual" description="An SNMP agent and AgentX master, in place of snmpd">
    <config name="io.mibgraft.master">
# A change to this file applies at once. Each key is a directive of snmpd.conf; to give one several times, number
# it: rocommunity.1, rocommunity.2. Nobody gets in until a rule says so. See docs/master.md.

# Where managers reach this agent; by default udp:127.0.0.1:1161.
agentAddress =

# rocommunity = COMMUNITY 192.0.2.0/24
# trap2sink = 192.0.2.1 COMMUNITY
# sysLocation = Rack 7
# sysContact = ops@example.com
# includeFile = /etc/snmp/snmpd.conf
    </config>
    <feature version="${project.version}">agentx</feature>
    <feature version="${project.version}">agentx-security</feature>
    <bundle start-level="75">mvn:io.mibgraft/agentx-master/${project.version}</bundle>
  </feature>

  <feature name="agentx-jvm" version="${project.version}" description="Serves JVM-MANAGEMENT-MIB">
    <feature version="${project.version}">agentx</feature>
    <bundle>mvn:io.mibgraft/agentx-jvm/${project.version}</bundle>
  </feature>

  <feature name="agentx-osgi" version="${project.version}" install="manual" description="Serves the container's bundles, features and components">
    <feature version="${project.version}">agentx</feature>
    <bundle>mvn:io.mibgraft/agentx-osgi/${project.version}</bundle>
  </feature>

  <feature name="agentx-jmx" version="${project.version}" install="manual" description="Turns MBeans into a MIB, by configuration">
    <feature version="${project.version}">agentx</feature>
    <bundle>mvn:io.mibgraft/agentx-jmx/${project.version}</bundle>
  </feature>

  <feature name="agentx-jmx-presets" version="${project.version}" install="manual" description="Serves the MBeans of well-known servers, with no mapping to write">
    <feature version="${project.version}">agentx-jmx</feature>
    <bundle>mvn:io.mibgraft/agentx-jmx-presets/${project.version}</bundle>
  </feature>

  <feature name="agentx-alarms" version="${project.version}" install="manual" description="Raises and clears alarms by rules">
    <feature version="${project.version}">agentx</feature>
    <bundle>mvn:io.mibgraft/agentx-alarms/${project.version}</bundle>
  </feature>

  <!-- It starts before the master, which has it check its directives. -->
  <feature name="agentx-host" version="${project.version}" install="manual" description="Serves the host's interfaces, disks, memory and processes, as snmpd does">
    <feature version="${project.version}">agentx-master</feature>
    <bundle start-level="70">mvn:io.mibgraft/agentx-host/${project.version}</bundle>
  </feature>

  <feature name="agentx-exec" version="${project.version}" install="manual" description="Runs the scripts of extend, exec, pass and pass_persist, as snmpd does">
    <feature version="${project.version}">agentx-master</feature>
    <bundle start-level="70">mvn:io.mibgraft/agentx-exec/${project.version}</bundle>
  </feature>

  <feature name="agentx-recording" version="${project.version}" install="manual" description="Serves device recordings from the deploy folder">
    <feature version="${project.version}">agentx</feature>
    <bundle>mvn:io.mibgraft/agentx-recording/${project.version}</bundle>
  </feature>
</features>

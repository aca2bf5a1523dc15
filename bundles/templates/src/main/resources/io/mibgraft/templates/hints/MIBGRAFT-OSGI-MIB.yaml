module: MIBGRAFT-OSGI-MIB
title: Container

skip: [osgiBundleStartLevel, osgiFeatureTable]

# A bundle that is installed again gets a new row, so old rows go soon.
tables:
  osgiBundleTable: {keep: 1h}
  osgiComponentTable: {keep: 1h}

macros:
  OSGI.BUNDLE.INACTIVE.TIME: 3m
  OSGI.COMPONENT.FAILED.TIME: 2m

graphs:
  Bundles: [osgiBundlesActive, osgiBundlesResolved, osgiBundlesInstalled]
  Components: [osgiComponentsActive, osgiComponentsUnsatisfiedReference, osgiComponentsFailed]
  SNMP requests: [osgiAgentxRequests, osgiAgentxFailedRequests]

triggers:
  A bundle is not active:
    when: max(osgiBundleState,{$OSGI.BUNDLE.INACTIVE.TIME})<6 and (last(osgiBundleFragment)=2 or last(osgiBundleState)<3)
    severity: average
    description: A fragment is never active, so for one it is enough to be resolved.
  A component has failed:
    when: min(osgiComponentState,{$OSGI.COMPONENT.FAILED.TIME})=6
    severity: average

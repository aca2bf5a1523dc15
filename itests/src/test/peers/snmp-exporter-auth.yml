auths:
  public_v2: {version: 2, community: public}

package io.mibgraft.jmx.internal.mapping;

/** The keys of a mapping file that are not of one object. */
public @interface MappingConfig {
    String root() default "";

    String module() default "";

    String description() default "";

    String context() default "";

    int maxAge() default 1000;

    String when() default "";

    String url() default "";

    String user() default "";

    String password() default "";

    boolean tls() default false;

    String trust() default "";

    String certificate() default "";

    String key() default "";

    String keyPassword() default "";

    int timeout() default 2000;

    String presets() default "";

    boolean jvmMib() default false;
}

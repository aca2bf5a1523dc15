package io.mibgraft.javaagent;

import java.io.IOException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.security.CodeSource;
import java.security.ProtectionDomain;

/** Keeps the text of the jar's URL. The JDK would build it anew for each class that is defined, in the application's heap. */
final class JarLocation extends URLStreamHandler {
    private final URL url;
    private final String text;

    private JarLocation(URL url) {
        this.url = url;
        this.text = url.toString();
    }

    /** Returns a domain with the same location, signers and permissions. */
    static ProtectionDomain keptIn(ProtectionDomain domain) throws IOException {
        CodeSource source = domain.getCodeSource();
        JarLocation location = new JarLocation(source.getLocation());
        return new ProtectionDomain(
                new CodeSource(new URL(null, location.text, location), source.getCertificates()),
                domain.getPermissions(),
                domain.getClassLoader(),
                domain.getPrincipals());
    }

    @Override
    protected String toExternalForm(URL same) {
        return text;
    }

    @Override
    protected URLConnection openConnection(URL same) throws IOException {
        return url.openConnection();
    }
}

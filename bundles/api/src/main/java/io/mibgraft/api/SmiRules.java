package io.mibgraft.api;

import io.mibgraft.smi.Syntax;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Refuses what could not be written into an SMIv2 file, and says which rule forbids it. */
final class SmiRules {
    private static final int MAX_NAME = 64;
    private static final Pattern MODULE = Pattern.compile("(?!.*--)[A-Z][A-Za-z0-9-]{0,63}(?<!-)");
    private static final Set<String> BASE_TYPES = Set.of("INTEGER", "OCTET STRING", "OBJECT IDENTIFIER", "BITS");

    /** RFC 2578 §3.7. The names of types there are left out, since a syntax has them by right. */
    private static final Set<String> RESERVED = Set.of("""
            ABSENT ACCESS AGENT-CAPABILITIES ANY APPLICATION AUGMENTS BEGIN BIT BITS BOOLEAN BY CHOICE COMPONENT \
            COMPONENTS CONTACT-INFO CREATION-REQUIRES DEFAULT DEFINED DEFINITIONS DEFVAL DESCRIPTION DISPLAY-HINT \
            END ENTERPRISE ENUMERATED EXPLICIT EXPORTS EXTERNAL FALSE FROM GROUP IDENTIFIER IMPLICIT IMPLIED IMPORTS \
            INCLUDES INDEX INTEGER LAST-UPDATED MANDATORY-GROUPS MAX MAX-ACCESS MIN MIN-ACCESS MINUS-INFINITY MODULE \
            MODULE-COMPLIANCE MODULE-IDENTITY NOTIFICATION-GROUP NOTIFICATION-TYPE NOTIFICATIONS NULL OBJECT \
            OBJECT-GROUP OBJECT-IDENTITY OBJECT-TYPE OBJECTS OCTET OF OPTIONAL ORGANIZATION PLUS-INFINITY PRESENT \
            PRIVATE PRODUCT-RELEASE REAL REFERENCE REVISION SEQUENCE SET SIZE STATUS STRING SUPPORTS SYNTAX TAGS \
            TEXTUAL-CONVENTION TRAP-TYPE TRUE UNITS UNIVERSAL VARIABLES VARIATION WITH WRITE-SYNTAX""".split(" ", -1));

    private SmiRules() {}

    static void checkModule(String name) {
        require(
                MODULE.matcher(name).matches(),
                name,
                "a module's name starts with a capital, and has up to 64 letters, digits and single hyphens between them (RFC 2578 §3)");
        requireFree(name);
    }

    static void check(Declaration object) {
        checkDescriptor(object.name);
        if (object.oid.size() > 1) {
            object.oid.requireEncodable();
        }
        if (object.kind != MibObject.Kind.GROUP
                && object.kind != MibObject.Kind.NOTIFICATION
                && object.oid.arc(object.oid.size() - 1) == 0) {
            throw new IllegalArgumentException(object.name + ": an object's arc is from 1 up (RFC 2578 §7.10)");
        }
        if (object.syntax != null) {
            checkSyntax(object.syntax);
        }
    }

    /** Checks an index object, which may be another module's. That one may be SMIv1, whose names have hyphens. */
    static void checkReference(String name, Syntax<?> syntax) {
        String[] parts = name.split("::", 2);
        if (parts.length == 2) {
            checkModule(parts[0]);
        }
        checkDescriptor(parts.length == 2 ? parts[1].replaceAll("(?<=\\w)-(?=\\w)", "") : name);
        checkSyntax(syntax);
    }

    private static void checkDescriptor(String name) {
        require(
                isName(name, 'a', 'z'),
                name,
                "an object's name starts with a lower-case letter, and has up to 64 letters and digits (RFC 2578 §3.1)");
    }

    private static void checkSyntax(Syntax<?> syntax) {
        if (!BASE_TYPES.contains(syntax.name())) {
            require(
                    isName(syntax.name(), 'A', 'Z'),
                    syntax.name(),
                    "a convention's name starts with a capital, and has up to 64 letters and digits (RFC 2579 §3)");
            requireFree(syntax.name());
        }
        Set<String> seen = new HashSet<>();
        for (String label : syntax.labels().values()) {
            require(
                    isName(label, 'a', 'z'),
                    label,
                    "a label starts with a lower-case letter, and has up to 64 letters and digits (RFC 2578 §7.1.1)");
            require(seen.add(label), label, "each number needs a label of its own (RFC 2578 §7.1.1)");
        }
    }

    /** Tells whether a name starts with a letter of a range, and goes on with letters and digits. */
    private static boolean isName(String name, char lowest, char highest) {
        for (int i = 1; i < name.length(); i++) {
            if (name.charAt(i) > 'z' || !Character.isLetterOrDigit(name.charAt(i))) {
                return false;
            }
        }
        return !name.isEmpty() && name.length() <= MAX_NAME && name.charAt(0) >= lowest && name.charAt(0) <= highest;
    }

    private static void requireFree(String name) {
        require(!RESERVED.contains(name), name, "it is a reserved word (RFC 2578 §3.7)");
    }

    private static void require(boolean allowed, String name, String rule) {
        if (!allowed) {
            throw new IllegalArgumentException("SMI forbids the name \"" + name + "\": " + rule);
        }
    }
}

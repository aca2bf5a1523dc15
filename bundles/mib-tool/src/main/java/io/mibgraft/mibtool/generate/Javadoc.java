package io.mibgraft.mibtool.generate;

import com.palantir.javapoet.CodeBlock;
import io.mibgraft.mib.read.MibNode;

/** Puts a MIB's words into comments, which they cannot end and in which they mean nothing to Java or to HTML. */
final class Javadoc {
    private Javadoc() {}

    static CodeBlock of(MibNode node) {
        String description = node.description().isBlank()
                ? ""
                : escaped(node.description()).replaceAll("\n{2,}", "\n\n<p>") + "\n\n<p>";
        String syntax = node.type().map(type -> ", " + type.syntax()).orElse("")
                + (node.units().isEmpty() ? "" : ", in " + node.units());
        return CodeBlock.of("$L$L\n", description, escaped(node + " (" + node.oid() + ")" + syntax + "."));
    }

    /** The compiler reads a backslash and a u before it looks for a comment's end, so backslashes are escaped too. */
    static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        text.replace('\t', ' ').codePoints().forEach(c -> {
            if (c == '\n' || (c >= ' ' && c <= '~' && "*\\@<>&$".indexOf(c) < 0)) {
                safe.appendCodePoint(c);
            } else {
                safe.append("&#").append(Character.isISOControl(c) ? 0xFFFD : c).append(';');
            }
        });
        return safe.toString();
    }
}

package io.mibgraft.mib.read;

import io.mibgraft.smi.Oid;
import io.mibgraft.smi.SnmpException;
import io.mibgraft.smi.Syntax;
import io.mibgraft.smi.Value;
import io.mibgraft.smi.Value.OctetString;
import io.mibgraft.smi.bits.Bits;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads a DEFVAL clause (RFC 2578 §7.9). */
final class DefaultValues {
    private DefaultValues() {}

    /** Returns the default, if there is one. One that its type does not allow draws a warning. */
    static Optional<Value> of(Definition object, Type type, Function<Token, Optional<Oid>> oids) {
        List<Token> tokens = object.list("DEFVAL");
        if (tokens.isEmpty()) {
            return Optional.empty();
        }
        try {
            Value value = valueOf(tokens, type, oids);
            type.syntax().decode(value);
            return Optional.of(value);
        } catch (IllegalArgumentException | ArithmeticException | SnmpException e) {
            object.source.faults.warn(
                    tokens.get(0), "the DEFVAL of " + object.name + " is passed over: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static Value valueOf(List<Token> tokens, Type type, Function<Token, Optional<Oid>> oids) {
        Token first = tokens.get(0);
        Syntax<?> syntax = type.syntax();
        return switch (syntax.type()) {
            case INTEGER ->
                new Value.Integer32(
                        syntax.labels().isEmpty() ? number(first).intValueExact() : labelled(syntax, first));
            case GAUGE32 -> new Value.Gauge32(number(first).longValueExact());
            case COUNTER32 -> new Value.Counter32(number(first).longValueExact());
            case COUNTER64 -> new Value.Counter64(number(first).longValue());
            case TIME_TICKS -> new Value.TimeTicks(number(first).longValueExact());
            case OBJECT_IDENTIFIER ->
                new Value.ObjectIdentifier(
                        first.isWord()
                                ? oids.apply(first)
                                        .orElseThrow(() -> new IllegalArgumentException(first + " has no OID"))
                                : Oid.of(tokens.stream()
                                        .filter(token -> !token.is("{") && !token.is("}"))
                                        .mapToLong(token -> number(token).longValueExact())
                                        .toArray()));
            case IP_ADDRESS -> new Value.IpAddress(octets(first));
            case OPAQUE -> new Value.Opaque(octets(first));
            default -> type.isBits() ? bits(syntax, tokens) : octets(first);
        };
    }

    private static BigInteger number(Token token) {
        return Optional.ofNullable(Cursor.numberOf(token))
                .orElseThrow(() -> new IllegalArgumentException("expected a number, found " + token));
    }

    private static int labelled(Syntax<?> syntax, Token token) {
        return syntax.labels().entrySet().stream()
                .filter(label ->
                        token.is(label.getValue()) || token.is(label.getKey().toString()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(token + " is none of its labels"));
    }

    private static OctetString bits(Syntax<?> syntax, List<Token> tokens) {
        byte[] given = tokens.get(0).kind() == Token.TokenKind.BINARY
                ? octets(tokens.get(0)).bytes()
                : new byte[0];
        return OctetString.of(Bits.of(
                IntStream.concat(
                        Bits.in(given).filter(bit -> syntax.labels().containsKey(bit)),
                        tokens.stream().filter(Token::isWord).mapToInt(label -> labelled(syntax, label))),
                syntax.labels()));
    }

    private static OctetString octets(Token token) {
        if (token.kind() == Token.TokenKind.STRING) {
            return OctetString.of(token.text());
        } else if (token.kind() != Token.TokenKind.BINARY) {
            throw new IllegalArgumentException("expected a string, found " + token);
        }
        String digits = token.text().substring(0, token.text().length() - 1);
        int radix = token.text().endsWith("H") ? 16 : 2;
        int width = radix == 16 ? 2 : 8;
        String padded = digits + "0".repeat(-digits.length() & (width - 1));
        byte[] bytes = new byte[padded.length() / width];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Integer.parseInt(padded, i * width, (i + 1) * width, radix);
        }
        return OctetString.of(bytes);
    }
}

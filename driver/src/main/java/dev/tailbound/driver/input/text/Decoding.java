package dev.tailbound.driver.input.text;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Reads bytes as UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else as Windows-1252. */
public final class Decoding {
    private Decoding() {}

    /** The text, with no byte-order mark and with every line ending in a line feed. */
    public static String text(byte[] bytes, String file) {
        Charset charset = wideCharset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException malformed) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InvalidInputException(
                        new Location(file, 0), "the file starts as " + charset + " text, but is cut short or damaged");
            }
            text = mixed(bytes);
        }
        if (text.startsWith("PK\3\4") || text.indexOf(0) >= 0) {
            throw new InvalidInputException(
                    new Location(file, 0), "this is not a text file. Save it as plain text, or a spreadsheet as CSV");
        }
        // Old DOS programs end a file with Ctrl-Z.
        text = text.replace("\ufeff", "");
        text = text.indexOf('\r') < 0 ? text : text.replaceAll("\r+\n|\r", "\n");
        return text.indexOf('\u001a') < 0 ? text : text.replaceFirst("\u001a\\s*\\z", "");
    }

    /** Windows-1252 for just the bytes that are not UTF-8, since a line of one may have been pasted into the other. */
    private static String mixed(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
        }
        return out.flip().toString();
    }

    private static Charset wideCharset(byte[] bytes) {
        int head = bytes.length < 4 ? 0x20202020 : ByteBuffer.wrap(bytes).getInt();
        if (head == 0xFFFE0000 || (head & 0x00FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (head >>> 16 == 0xFFFE || (head & 0x00FF0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return head >>> 16 == 0xFEFF || head >>> 24 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}

package dev.tailbound.driver.input.csv;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.fit.Measurements;
import dev.tailbound.driver.input.text.Decoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * One column of numbers from a CSV file as people save them: any common separator, a title above the header, empty rows,
 * comments. Empty cells, and those that say NA, are missing values. A cell such as {@code >20} is censored.
 */
public final class CsvColumn {
    private record Row(List<String> cells, int line) {
        int find(String name) {
            int exact = cells.indexOf(name);
            return exact >= 0
                    ? exact
                    : cells.stream().map(CsvColumn::plain).toList().indexOf(plain(name));
        }

        /** Without the empty cells that a spreadsheet pads a row with. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        /** Whether it is neither empty nor a comment. */
        boolean holdsData() {
            return width() > 0
                    && (isNumeric(cells.get(0))
                            || !COMMENT.matcher(cells.get(0)).matches());
        }
    }

    private record Table(char separator, List<Row> rows, int header) {
        int width() {
            return rows.get(header).cells().size();
        }

        long regularRows() {
            return rows.stream()
                    .skip(header)
                    .filter(row -> row.cells().size() == width())
                    .count();
        }
    }

    /** In order of preference. A file of one column gets the first, and so may have decimal commas. */
    private static final String SEPARATORS = "\0;\t,|";

    private static final Pattern MISSING = Pattern.compile("(?i)|#?n/?a|nan|null|none|[-\u2013\u2014]");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");
    private static final int TITLE_ROWS = 100;
    private static final int SAMPLED = 200_000;
    private static final Pattern CENSORED = Pattern.compile("(?:([>\u2265])|[<\u2264])=?\\h*(.+)");
    private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/]+\\d?[!?]?$).*");
    private static final Pattern PADDING = Pattern.compile("^\\h+|\\h+$");

    private CsvColumn() {}

    /** {@code mark} is null to work the decimal mark out from the file. */
    public static Measurements read(byte[] bytes, String file, String column, DecimalMark.@Nullable Choice mark) {
        String text = Decoding.text(bytes, file);
        // The separator is chosen on the start of a long file, which is then parsed once.
        String start = text.length() <= SAMPLED
                ? text
                : text.substring(0, Math.max(text.lastIndexOf('\n', SAMPLED), SAMPLED / 2));
        List<Table> tables = SEPARATORS
                .chars()
                .mapToObj(separator -> table(start, (char) separator, column.strip()))
                .toList();
        Table table = tables.stream()
                .filter(each -> each.header() >= 0)
                .max(Comparator.comparingLong(Table::regularRows).thenComparingInt(Table::width))
                .orElseThrow(() -> new InvalidInputException(new Location(file, 0), noColumn(tables, column)));
        Row header = table.rows().get(table.header());
        int index = header.find(column.strip());
        if (Collections.frequency(header.cells(), header.cells().get(index)) > 1) {
            throw new InvalidInputException(
                    new Location(file, header.line()), "two columns are named '" + column + "'");
        }
        Cells cells = new Cells(file);
        BitSet above = new BitSet();
        BitSet below = new BitSet();
        boolean wellFormed = parse(text, table.separator(), row -> {
            String cell = row.line() > header.line() && row.holdsData() ? measurement(row, header, index, file) : null;
            if (cell != null) {
                Matcher censored = isNumeric(cell) ? null : CENSORED.matcher(cell);
                if (censored != null && censored.matches()) {
                    (censored.group(1) != null ? above : below).set(cells.size());
                    cell = censored.group(2);
                }
                cells.append(cell, row.line());
            }
            return true;
        });
        if (!wellFormed) {
            throw new InvalidInputException(new Location(file, 0), "the file is not valid CSV; check its quotes");
        }
        double[] values = DecimalMark.numbers(cells, mark, table.separator() == ';');
        return new Measurements(
                IntStream.range(0, values.length)
                        .filter(i -> !above.get(i) && !below.get(i))
                        .mapToDouble(i -> values[i])
                        .toArray(),
                above.stream().mapToDouble(i -> values[i]).toArray(),
                below.stream().mapToDouble(i -> values[i]).toArray());
    }

    /** A row's cell in one column; null if the value is missing, or the row repeats the header. */
    private static @Nullable String measurement(Row row, Row header, int index, String file) {
        if (row.width() > header.cells().size()) {
            throw new InvalidInputException(
                    new Location(file, row.line()),
                    "this row has " + row.width() + " cells, and the header "
                            + header.cells().size() + ". A decimal comma in a file that commas separate needs quotes");
        }
        if (!isNumeric(row.cells().get(0))
                && SUMMARY.matcher(row.cells().get(0)).matches()) {
            throw new InvalidInputException(
                    new Location(file, row.line()),
                    "the row '" + row.cells().get(0) + "' is not a measurement; remove it");
        }
        String cell = index < row.cells().size() ? row.cells().get(index) : "";
        return (isNumeric(cell) || !MISSING.matcher(cell).matches())
                        && !row.cells().equals(header.cells())
                ? cell
                : null;
    }

    /** Whether a cell starts and ends with a digit, as nearly all do. Such a one needs none of the patterns. */
    private static boolean isNumeric(String cell) {
        return !cell.isEmpty()
                && Character.isDigit(cell.charAt(0))
                && Character.isDigit(cell.charAt(cell.length() - 1));
    }

    private static Table table(String text, char separator, String column) {
        List<Row> rows = new ArrayList<>();
        int[] header = {-1};
        boolean wellFormed = parse(text, separator, row -> {
            // A title may hold the column's name too, but then the header follows it at once.
            if ((header[0] < 0 || header[0] == rows.size() - 1) && row.find(column) >= 0) {
                header[0] = rows.size();
                rows.add(row);
            } else if (row.holdsData()) {
                rows.add(row);
            }
            return header[0] >= 0 || rows.size() <= TITLE_ROWS;
        });
        return new Table(separator, rows, wellFormed ? header[0] : -1);
    }

    /** Hands on each row for as long as {@code reader} says true. It returns false if the text is malformed. */
    private static boolean parse(String text, char separator, Predicate<Row> reader) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                String[] texts = record.values();
                Arrays.setAll(
                        texts,
                        i -> isNumeric(texts[i])
                                ? texts[i]
                                : PADDING.matcher(texts[i]).replaceAll(""));
                if (!reader.test(new Row(Arrays.asList(texts), (int) parser.getCurrentLineNumber()))) {
                    break;
                }
            }
            return true;
        } catch (IOException | UncheckedIOException malformed) {
            return false;
        }
    }

    private static String noColumn(List<Table> tables, String column) {
        List<String> likely = tables.stream()
                .flatMap(table -> table.rows().stream())
                .filter(row -> row.cells().stream().noneMatch(cell -> cell.matches("[-+]?[\\d.]+")))
                .max(Comparator.comparingInt(Row::width))
                .map(Row::cells)
                .orElse(List.of());
        return "there is no column '" + column + "'." + Spelling.advice(column, likely);
    }

    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ");
    }
}

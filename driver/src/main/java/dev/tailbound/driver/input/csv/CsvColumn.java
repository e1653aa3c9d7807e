package dev.tailbound.driver.input.csv;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.Spelling;
import dev.tailbound.driver.input.text.Decoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * One column of numbers from a CSV file as people save them: any common separator, a title above the header, empty rows,
 * comments. Empty cells, and those that say NA, are missing values.
 */
public final class CsvColumn {
    /** A cell's text, and where it stands. */
    record Cell(String text, Location where) {}

    private record Row(List<String> cells, int line) {
        int find(String name) {
            int exact = cells.indexOf(name);
            return exact >= 0
                    ? exact
                    : cells.stream().map(CsvColumn::plain).toList().indexOf(plain(name));
        }

        /** Without the empty cells that a spreadsheet pads a row with. */
        int width() {
            return IntStream.range(0, cells.size())
                            .filter(i -> !cells.get(i).isEmpty())
                            .max()
                            .orElse(-1)
                    + 1;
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

    private CsvColumn() {}

    /** {@code mark} is null to work the decimal mark out from the file. */
    public static double[] read(byte[] bytes, String file, String column, DecimalMark.@Nullable Choice mark) {
        String text = Decoding.text(bytes, file);
        List<Table> tables = SEPARATORS
                .chars()
                .mapToObj(separator -> table(text, (char) separator, column.strip()))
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
        List<Cell> cells = new ArrayList<>();
        for (Row row : table.rows().subList(table.header() + 1, table.rows().size())) {
            Location where = new Location(file, row.line());
            if (row.width() > header.cells().size()) {
                throw new InvalidInputException(
                        where,
                        "this row has " + row.width() + " cells, and the header "
                                + header.cells().size()
                                + ". A decimal comma in a file that commas separate needs quotes");
            }
            if (SUMMARY.matcher(row.cells().get(0)).matches()) {
                throw new InvalidInputException(
                        where, "the row '" + row.cells().get(0) + "' is not a measurement; remove it");
            }
            String cell = index < row.cells().size() ? row.cells().get(index) : "";
            if (!MISSING.matcher(cell).matches() && !row.cells().equals(header.cells())) {
                cells.add(new Cell(cell, where));
            }
        }
        return DecimalMark.numbers(cells, mark, table.separator() == ';');
    }

    private static Table table(String text, char separator, String column) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        List<Row> rows = new ArrayList<>();
        int header = -1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                Row row = new Row(
                        record.stream()
                                .map(cell -> cell.replaceAll("^\\h+|\\h+$", ""))
                                .toList(),
                        (int) parser.getCurrentLineNumber());
                // A title may hold the column's name too, but then the header follows it at once.
                if (row.find(column) >= 0 && (header < 0 || header == rows.size() - 1)) {
                    header = rows.size();
                    rows.add(row);
                } else if (row.width() > 0 && !row.cells().get(0).matches("#(?![A-Z/]+\\d?[!?]?$).*")) {
                    rows.add(row);
                }
                if (header < 0 && rows.size() > TITLE_ROWS) {
                    break;
                }
            }
        } catch (IOException | UncheckedIOException malformed) {
            return new Table(separator, rows, -1);
        }
        return new Table(separator, rows, header);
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

package dev.tailbound.driver.input.csv;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.keyword.Keyword;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column's numbers with the one decimal mark that suits them all, and refuses to guess where both would. */
public final class DecimalMark {
    /** The two marks. The other one may separate thousands, as may spaces and apostrophes. */
    public enum Choice {
        POINT("\\.", ","),
        COMMA(",", "\\.");

        private final Pattern number;
        private final Pattern separator;
        private final char mark;

        Choice(String mark, String other) {
            separator = Pattern.compile("[" + other + "\\h'\u2019]");
            this.mark = mark.charAt(mark.length() - 1);
            number = Pattern.compile("[-+]?(([1-9]\\d{0,2}(" + separator + "\\d{3})+|\\d+)(" + mark + "\\d*)?|" + mark
                    + "\\d+)([eEdD][-+]?\\d+)?");
        }

        /** Whether the text is digits with at most one mark among them. */
        private boolean isPlain(String text) {
            int at = text.indexOf(mark);
            for (int i = 0; i < text.length(); i++) {
                if (i != at && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                    return false;
                }
            }
            return text.length() > (at < 0 ? 0 : 1);
        }

        /** NaN if the text is no number with this mark. */
        double read(String text) {
            if (isPlain(text)) {
                return Double.parseDouble(text.replace(',', '.'));
            }
            String signed = text.replace('\u2212', '-').replace('\u2013', '-');
            return number.matcher(signed).matches()
                    ? Double.parseDouble(separator
                            .matcher(signed)
                            .replaceAll("")
                            .replace(',', '.')
                            .replace('d', 'e')
                            .replace('D', 'e'))
                    : Double.NaN;
        }
    }

    private DecimalMark() {}

    /** {@code semicolons} says that the file has the separator of the lands of the decimal comma. */
    static double[] numbers(List<Cells.Cell> cells, @Nullable Choice given, boolean semicolons) {
        if (given != null) {
            return checked(cells, given);
        }
        double[] byPoint = read(cells, Choice.POINT);
        if (Arrays.stream(byPoint).allMatch(Double::isFinite)
                && cells.stream().anyMatch(cell -> Double.isNaN(Choice.COMMA.read(cell.text())))) {
            return byPoint;
        }
        double[] byComma = read(cells, Choice.COMMA);
        long pointFaults = Arrays.stream(byPoint).filter(Double::isNaN).count();
        long commaFaults = Arrays.stream(byComma).filter(Double::isNaN).count();
        if (pointFaults + commaFaults > 0) {
            return checked(cells, commaFaults < pointFaults ? Choice.COMMA : Choice.POINT);
        }
        int differs = Arrays.mismatch(byPoint, byComma);
        if (differs < 0) {
            return byPoint;
        }
        Cells.Cell cell = cells.get(differs);
        boolean commas = cell.text().contains(",");
        if (commas == semicolons) {
            return commas ? byComma : byPoint;
        }
        throw new InvalidInputException(
                cell.where(),
                "'" + cell.text() + "' may be " + byPoint[differs] + " or " + byComma[differs]
                        + ". Add 'decimal: point' or 'decimal: comma' to 'fit'");
    }

    private static double[] read(List<Cells.Cell> cells, Choice mark) {
        return cells.stream().mapToDouble(cell -> mark.read(cell.text())).toArray();
    }

    private static double[] checked(List<Cells.Cell> cells, Choice mark) {
        double[] values = read(cells, mark);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InvalidInputException(
                        cells.get(i).where(),
                        "'" + cells.get(i).text() + "' is not a number with a decimal " + Keyword.of(mark));
            }
        }
        return values;
    }
}

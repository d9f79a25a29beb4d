package org.treezag.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treezag.data.BadInputException;

/**
 * One line of a VCF, and a cursor over its samples' calls, which makes no object for each. It
 * refuses with the cause alone.
 */
final class VcfRecord {
  static final int FIXED_COLUMNS = 9;
  static final int NO_CALL = -1;

  private static final Pattern BASES = Pattern.compile("[ACGTRYSWKMBDHVN]++");
  private static final Pattern NOT_BASES = Pattern.compile("\\*|<.+>|.*[\\[\\]].*|\\..+|.+\\.");
  private static final int REF = 3;
  private static final int ALT = 4;
  private static final int FILTER = 6;
  private static final int INFO = 7;
  private static final int FORMAT = 8;

  private final String text;
  private final String[] fixed = new String[FIXED_COLUMNS];
  private final int position;
  private int fieldStart;
  private int cursor;
  private int[] alleles = new int[2];
  private int ploidy;
  private boolean phased;

  /** The line must have all its columns. */
  VcfRecord(String text) {
    this.text = text;
    for (int column = 0; column < FIXED_COLUMNS; column++) {
      int end = text.indexOf('\t', cursor);
      fixed[column] = text.substring(cursor, end).strip();
      cursor = end + 1;
    }
    position = Words.isDigits(fixed[1]) ? Words.cappedNumber(fixed[1]) : Integer.MAX_VALUE;
    if (position == Integer.MAX_VALUE) {
      throw invalid("POS is " + Words.quote(fixed[1]));
    }
  }

  int position() {
    return position;
  }

  /** Position 0 stands for a telomere, which lies outside every region. */
  boolean overlaps(Region region) {
    return position <= region.end() && (long) position + fixed[REF].length() > region.start();
  }

  boolean isFiltered() {
    return !fixed[FILTER].equals("PASS") && !fixed[FILTER].equals(".");
  }

  /** REF and then each ALT, which is "" unless it replaces REF base for base. */
  List<String> alleles() {
    String ref = fixed[REF].toUpperCase(Locale.ROOT);
    if (!BASES.matcher(ref).matches()) {
      throw invalid("REF is " + Words.quote(fixed[REF]));
    }
    List<String> all = new ArrayList<>(List.of(ref));
    if (!fixed[ALT].equals(".")) {
      for (String alt : fixed[ALT].toUpperCase(Locale.ROOT).split(",", -1)) {
        boolean bases = BASES.matcher(alt).matches();
        if (!bases && !NOT_BASES.matcher(alt).matches()) {
          throw invalid("ALT holds " + Words.quote(alt));
        }
        all.add(bases && alt.length() == ref.length() ? alt : "");
      }
    }
    return all;
  }

  /** The AA field, or "". The 1000 Genomes files write AA=g|||, in lower case if less certain. */
  String ancestral() {
    String found = "";
    for (String entry : fixed[INFO].split(";", -1)) {
      found = entry.startsWith("AA=") ? entry.substring("AA=".length()) : found;
    }
    return found.split("\\|", 2)[0].toUpperCase(Locale.ROOT);
  }

  boolean hasGenotypes() {
    return fixed[FORMAT].equals("GT") || fixed[FORMAT].startsWith("GT:");
  }

  /** Moves to the next sample's call, and says whether that is made of these alleles. */
  boolean nextCall(int alleleCount) {
    fieldStart = cursor;
    int end = text.indexOf('\t', cursor);
    end = end < 0 ? text.length() : end;
    cursor = end + 1;
    ploidy = 0;
    phased = true;
    int at = fieldStart;
    // Since version 4.4 the first allele may have a mark of phase too.
    at += at < end && (text.charAt(at) == '|' || text.charAt(at) == '/') ? 1 : 0;
    while (true) {
      int from = at;
      int allele = 0;
      for (; at < end && isDigit(text.charAt(at)) && allele < alleleCount; at++) {
        allele = 10 * allele + (text.charAt(at) - '0');
      }
      if (at == from && at < end && text.charAt(at) == '.') {
        allele = NO_CALL;
        at++;
      }
      if (at == from || allele >= alleleCount) {
        return false;
      }
      if (ploidy == alleles.length) {
        alleles = Arrays.copyOf(alleles, 2 * ploidy);
      }
      alleles[ploidy++] = allele;
      char next = at < end ? text.charAt(at++) : ':';
      if (next != '|' && next != '/') {
        return next == ':';
      }
      phased &= next == '|';
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  int ploidy() {
    return ploidy;
  }

  /** An index into {@link #alleles()}, or {@link #NO_CALL}. */
  int allele(int copy) {
    return alleles[copy];
  }

  /** Reads each missing allele of this call as REF. */
  void fillWithReference() {
    for (int copy = 0; copy < ploidy; copy++) {
      alleles[copy] = Math.max(0, alleles[copy]);
    }
  }

  int count(int allele) {
    int count = 0;
    for (int copy = 0; copy < ploidy; copy++) {
      count += alleles[copy] == allele ? 1 : 0;
    }
    return count;
  }

  boolean isPhased() {
    return phased;
  }

  String genotype() {
    return fields()[0];
  }

  @Nullable String phaseSet() {
    if (!fixed[FORMAT].contains(":PS")) {
      return null;
    }
    int key = List.of(fixed[FORMAT].split(":", -1)).indexOf("PS");
    String[] fields = fields();
    return key < 0 || key >= fields.length || fields[key].equals(".") ? null : fields[key];
  }

  private String[] fields() {
    return text.substring(fieldStart, cursor - 1).split(":", -1);
  }

  static BadInputException invalid(String cause) {
    return new BadInputException("not valid VCF: " + cause);
  }
}

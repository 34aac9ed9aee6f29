// Reads lines of "seconds, nanoseconds, zone, locale, pattern" parted by tabs, and writes each time as Java does.
// A pattern that Java rejects gives a question mark.
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

public class JavaFormat {
  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; ) {
      String[] fields = line.split("\t");
      var time = Instant.ofEpochSecond(Long.parseLong(fields[0]), Long.parseLong(fields[1])).atZone(ZoneId.of(fields[2]));
      try {
        out.println(DateTimeFormatter.ofPattern(fields[4], Locale.forLanguageTag(fields[3])).format(time));
      } catch (IllegalArgumentException | DateTimeException rejected) {
        out.println("?");
      }
    }
    out.flush();
  }
}

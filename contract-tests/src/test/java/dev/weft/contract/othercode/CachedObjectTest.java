package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The recipe of docs/other-code.md for an object that a library keeps across requests. */
class CachedObjectTest {
  @AutoClose private final Scope app = Scope.create();
  private final ObjectMapper mapper = new ObjectMapper();

  @JsonSerialize(using = PriceWriter.class)
  record Price(double amount) {}

  record Total(double amount) {}

  @Component
  static class PriceWriter extends JsonSerializer<Price> {
    @Inject Provider<Locale> locale;

    @Override
    public void serialize(Price price, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString(String.format(locale.get(), "%.2f", price.amount()));
    }
  }

  @Component
  static class TotalWriter extends JsonSerializer<Total> {
    @Inject Provider<Locale> locale;

    @Override
    public void serialize(Total total, JsonGenerator out, SerializerProvider context)
        throws IOException {
      out.writeString(String.format(locale.get(), "%.2f", total.amount()));
    }
  }

  @Test
  void whatJacksonMakesDuringARequestBelongsToThatRequestProviderAndAll() {
    assertThat(writeFor(Locale.ITALY, new Price(1.5))).isEqualTo("1,50");
    assertThat(writeFor(Locale.UK, new Price(1.5))).isEqualTo("1,50");
  }

  @Test
  void aProviderFromTheApplicationsScopeFollowsEachRequest() {
    mapper.registerModule(
        new SimpleModule().addSerializer(Total.class, app.call(TotalWriter::new)));

    assertThat(writeFor(Locale.ITALY, new Total(1.5))).isEqualTo("1,50");
    assertThat(writeFor(Locale.UK, new Total(1.5))).isEqualTo("1.50");
  }

  /** The request stays open, as one does that overlaps the next. */
  private String writeFor(Locale locale, Object value) {
    Scope request = app.child();
    request.register(locale);
    return request.call(() -> mapper.valueToTree(value).asText());
  }
}

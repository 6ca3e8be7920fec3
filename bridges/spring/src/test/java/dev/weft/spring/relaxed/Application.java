package dev.weft.spring.relaxed;

import dev.weft.Settings;
import dev.weft.spring.WeftAutoConfiguration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;

@AutoConfigurationPackage
@ImportAutoConfiguration(WeftAutoConfiguration.class)
class Application {
  record Pool(@Settings.Default("10") int maxSize) {}

  @Settings("store")
  record Store(
      Optional<Pool> readPool,
      @Settings.Default("") List<String> baseUrls,
      Map<String, Pool> pools,
      Map<String, Integer> limits) {}

  @Settings("only")
  record Variables(@Settings.Default("0") int inEnvironment) {}
}

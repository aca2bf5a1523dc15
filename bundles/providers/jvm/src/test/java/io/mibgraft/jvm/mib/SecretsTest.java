package io.mibgraft.jvm.mib;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-Djavax.net.ssl.keyStorePassword=a,b=c | -Djavax.net.ssl.keyStorePassword=****",
                "-DAWS_SECRET_ACCESS_KEY=abc | -DAWS_SECRET_ACCESS_KEY=****",
                "-Dsigning.key=abc | -Dsigning.key=****",
                "-Dsigning.key.base64=abc | -Dsigning.key.base64=****",
                "-Djson={\"db.password\":\"abc\"} | -Djson={\"db.password\":****",
                "-Djaas=Plain password = abc | -Djaas=Plain password =****",
                "-Ddb[password]=abc | -Ddb[password]=****",
                "-Dbasic.auth.user.info=u:abc | -Dbasic.auth.user.info=****",
                "-Durl=https://abc@host/x | -Durl=https://****@host/x",
                "-javaagent:a.jar=port=1,token=abc | -javaagent:a.jar=port=1,token=****",
                "-Durl=jdbc:x://db/app?user=u&password=abc | -Durl=jdbc:x://db/app?user=u&password=****",
                "-Dbroker=amqp://user:p@ss@host/queue | -Dbroker=amqp://user:****@host/queue",
                "-Durl=jdbc:oracle:thin:scott/tiger@db | -Durl=jdbc:oracle:thin:scott/****@db"
            })
    void aSecretIsMasked(String argument, String shown) {
        assertThat(Secrets.mask(argument)).isEqualTo(shown);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Xmx256m",
                "-Djavax.net.ssl.keyStore=/etc/a.p12",
                "-Durl=http://host:80/a",
                "--add-opens=java.base/java.security=ALL-UNNAMED"
            })
    void otherArgumentsAreShown(String argument) {
        assertThat(Secrets.mask(argument)).isEqualTo(argument);
    }
}

package io.mibgraft.common.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            app;--password;abc;-v             | app;--password;****
            app;--token=abc;-v                | app;--token=****;-v
            sh;-c;app -v --api-key abc;name   | sh;-c;app -v --api-key ****
            app --secret abc                  | app --secret ****
            mibgraft;--createUser=al SHA abc  | mibgraft;--createUser=****
            mibgraft;--trap2sink=host abc;-f  | mibgraft;--trap2sink=****;-f
            cat;/etc/passwd;-n;private;notes  | cat;/etc/passwd;-n;private;notes
            """)
    void aCommandLineAlsoHidesWhatFollowsTheOptionForASecret(String words, String shown) {
        assertThat(Secrets.maskCommand(List.of(words.split(";", -1)))).containsExactly(shown.split(";", -1));
    }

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

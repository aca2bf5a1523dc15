package io.mibgraft.common.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileKindTest {
    @ParameterizedTest
    @CsvSource({
        "file:/opt/karaf/etc/a.b-pools.cfg, pools, etc/a.b-pools.cfg",
        "file:/opt/karaf/etc/a.b-my%20pools.cfg, my pools, etc/a.b-my pools.cfg",
        "file:/my karaf/etc/a.b-pools.cfg, pools, etc/a.b-pools.cfg",
        "file:/opt/karaf/etc/a.b.cfg, '', etc/a.b.cfg",
        "a.b~pools, pools, etc/a.b~pools.cfg",
        "pools.cfg, pools, etc/a.b-pools.cfg"
    })
    void aFileHasTheNameThatItsUserGaveIt(String file, String name, String path) {
        FileKind kind = new FileKind("a.b");
        assertThat(kind.nameOf(file)).isEqualTo(name);
        assertThat(kind.pathOf(file)).isEqualTo(path);
    }
}

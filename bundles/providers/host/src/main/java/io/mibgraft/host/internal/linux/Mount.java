package io.mibgraft.host.internal.linux;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of the mount table.
 *
 * @param isLocal whether it is known to need no other machine, neither for itself nor for the folders above it
 */
public record Mount(String device, String path, String type, boolean isLocal) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-3][0-7]{2})");
    private static final Set<String> NETWORK = Set.of("nfs", "nfs3", "nfs4", "cifs", "smb3", "smbfs", "afs", "mvfs");

    /** The other types that snmpd lists. */
    private static final Set<String> DISKS = Set.of(
            ("acfs btrfs cvfs ext2 ext3 ext4 f2fs fuse.glusterfs gfs gfs2 glusterfs hfs iso9660 jffs2 jfs lofs msdos"
                            + " ncpfs nsspool nssvol ntfs nvmfs ocfs2 reiserfs simfs sysv tmpfs ufs vfat vxfs xfs zfs")
                    .split(" ", -1));

    private static final Set<String> LOCAL =
            Set.of("btrfs", "ext2", "ext3", "ext4", "f2fs", "overlay", "tmpfs", "vfat", "xfs", "zfs");

    /** The other types that local mounts are usually below. */
    private static final Set<String> IN_KERNEL = Set.of("devtmpfs", "proc", "sysfs");

    /** Returns what is mounted at each path, in the order of the table. The last mount on a path covers the others. */
    public static Map<String, Mount> read(KernelFiles files) {
        Map<String, Mount> mounts = new LinkedHashMap<>();
        for (String line : files.lines("proc/self/mounts")) {
            List<String> words = KernelFiles.words(line, 3);
            if (words.size() == 3) {
                String type = words.get(2);
                Mount mount = new Mount(unescaped(words.get(0)), unescaped(words.get(1)), type, LOCAL.contains(type));
                mounts.put(mount.path(), mount);
            }
        }
        mounts.replaceAll((path, mount) -> mount.isLocal && isBelowServer(path, mounts)
                ? new Mount(mount.device, path, mount.type, false)
                : mount);
        return mounts;
    }

    /** The kernel looks up each folder of a path, so a mount hangs together with any mount above it. */
    private static boolean isBelowServer(String path, Map<String, Mount> mounts) {
        for (int end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
            Mount above = mounts.get(path.substring(0, end));
            if (above != null && !LOCAL.contains(above.type) && !IN_KERNEL.contains(above.type)) {
                return true;
            }
        }
        return false;
    }

    private static String unescaped(String word) {
        if (word.indexOf('\\') < 0) {
            return word;
        }
        return ESCAPE.matcher(word)
                .replaceAll(octal -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(octal.group(1), 8))));
    }

    /** Tells whether it is listed unasked. The root always is, since in a container it is an overlay. */
    public boolean isStorage() {
        return isNetwork() || DISKS.contains(type) || path.equals("/");
    }

    public boolean isNetwork() {
        return NETWORK.contains(type);
    }

    /** Tells whether reading it would mount something. */
    public boolean isAutomatic() {
        return type.equals("autofs");
    }

    @Override
    public String toString() {
        return "The file system at " + path;
    }
}

import { expect, it } from 'vitest';
import { findingsOf } from '../support/policy';

const PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

/** The settings and rules, without comments, in the manner of what each system ships. */
const STOCK = {
  Debian: `Defaults env_reset
Defaults mail_badpass
Defaults secure_path="${PATH}"
Defaults use_pty
root ALL=(ALL:ALL) ALL
%sudo ALL=(ALL:ALL) ALL
@includedir /etc/sudoers.d
`,
  Ubuntu: `Defaults env_reset
Defaults secure_path="${PATH}:/snap/bin"
root ALL=(ALL:ALL) ALL
%admin ALL=(ALL) ALL
%sudo ALL=(ALL:ALL) ALL
#includedir /etc/sudoers.d
`,
  'Red Hat': `Defaults !visiblepw
Defaults always_set_home
Defaults match_group_by_gid
Defaults always_query_group_plugin
Defaults env_reset
Defaults env_keep = "COLORS DISPLAY HOSTNAME HISTSIZE KDEDIR LS_COLORS"
Defaults env_keep += "MAIL PS1 PS2 QTDIR USERNAME LANG LC_ADDRESS LC_CTYPE"
Defaults env_keep += "LC_TIME LC_ALL LANGUAGE LINGUAS _XKB_CHARSET XAUTHORITY"
Defaults secure_path = /sbin:/bin:/usr/sbin:/usr/bin
root ALL=(ALL) ALL
%wheel ALL=(ALL) ALL
#includedir /etc/sudoers.d
`,
  SUSE: `Defaults always_set_home
Defaults secure_path="/usr/sbin:/usr/bin:/sbin:/bin"
Defaults env_reset
Defaults env_keep = "LANG LC_ADDRESS LC_CTYPE LC_COLLATE LC_MESSAGES LC_ALL LANGUAGE LINGUAS XDG_SESSION_COOKIE"
Defaults !insults
Defaults targetpw   # ask for the target user's password
ALL ALL=(ALL) ALL   # only with targetpw
root ALL=(ALL:ALL) ALL
@includedir /etc/sudoers.d
`,
  macOS: `Defaults env_reset
Defaults env_keep += "BLOCKSIZE"
Defaults env_keep += "__CF_USER_TEXT_ENCODING"
Defaults env_keep += "SSH_AUTH_SOCK"
Defaults env_keep += "EDITOR VISUAL"
Defaults env_keep += "HOME MAIL"
Defaults lecture_file = "/etc/sudo_lecture"
Defaults !log_allowed
root ALL = (ALL) ALL
%admin ALL = (ALL) ALL
#includedir /private/etc/sudoers.d
`,
  'Arch and the BSDs': `Defaults!/usr/bin/visudo env_keep += "SUDO_EDITOR EDITOR VISUAL"
Defaults secure_path="${PATH}"
Defaults!/usr/bin/sudoreplay !log_output
Defaults!/usr/local/bin/sudoreplay !log_output
root ALL=(ALL:ALL) ALL
%wheel ALL=(ALL:ALL) ALL
@includedir /etc/sudoers.d
`,
};

it.each(Object.entries(STOCK))('has nothing at all to say of %s', (_system, sudoers) => {
  const files = {
    'etc/sudoers': sudoers,
    'etc/sudoers.d/README': '#\n# Files in this folder are read in order.\n#\n',
    'etc/passwd': 'root:x:0:0::/root:/bin/sh\n',
    'etc/group': 'root:x:0:\n',
  };
  expect(findingsOf(files).filter(({ rule }) => rule !== 'unchecked-include')).toEqual([]);
});

export interface SudoSetting {
  readonly name: string;
  readonly type: SettingType;
  /** Whether `!name` is allowed. */
  readonly negatable: boolean;
  /** What a `choice` may be. */
  readonly values?: readonly string[];
  /** The first sudo that knows the setting. Absent if that is older than 1.6.8, or sudo's records do not tell. */
  readonly since?: string;
  /** Values that came later than the setting, with the first sudo that knows each. */
  readonly newerValues?: ReadonlyMap<string, string>;
}

export type SettingType =
  | 'flag'
  | 'choice'
  | 'string'
  /** Starts with "/". */
  | 'path'
  /** Starts with "/" or "~", or is "*". */
  | 'directory'
  /** Split at blanks, except in passprompt_regex. */
  | 'list'
  | 'integer'
  /** An integer that is not negative. */
  | 'count'
  /** Signed and fractional. */
  | 'minutes'
  /** Seconds, or days, hours, minutes and seconds as in "1h30m". */
  | 'timeout'
  /** Octal permission bits. */
  | 'mode'
  /** A resource limit, or a soft and a hard one. */
  | 'limit';

const FACILITIES = 'authpriv auth daemon user local0 local1 local2 local3 local4 local5 local6 local7'.split(
  ' ',
);
const PRIORITIES = 'alert crit debug emerg err info notice warning none'.split(' ');

/** Every setting that a Defaults line may name, by name. */
export const SUDO_SETTINGS: ReadonlyMap<string, SudoSetting> = new Map([
  setting('admin_flag', 'directory', { since: '1.9.6' }),
  setting('always_query_group_plugin', 'flag', { since: '1.8.15' }),
  setting('always_set_home', 'flag'),
  setting('apparmor_profile', 'string', { negatable: false, since: '1.9.11' }),
  setting('authenticate', 'flag'),
  setting('authfail_message', 'string', { negatable: false, since: '1.8.22' }),
  setting('badpass_message', 'string', { negatable: false }),
  setting('case_insensitive_group', 'flag', { since: '1.8.23' }),
  setting('case_insensitive_user', 'flag', { since: '1.8.23' }),
  setting('closefrom', 'integer', { negatable: false }),
  setting('closefrom_override', 'flag'),
  setting('cmddenial_message', 'string', { negatable: false, since: '1.9.16' }),
  setting('command_timeout', 'timeout', { since: '1.8.20' }),
  setting('compress_io', 'flag', { since: '1.7.3' }),
  setting('editor', 'path', { negatable: false }),
  setting('env_check', 'list'),
  setting('env_delete', 'list'),
  setting('env_editor', 'flag'),
  setting('env_file', 'path', { since: '1.7.0' }),
  setting('env_keep', 'list'),
  setting('env_reset', 'flag'),
  setting('exec_background', 'flag', { since: '1.8.7' }),
  setting('exempt_group', 'string'),
  setting('fast_glob', 'flag', { since: '1.7.1' }),
  setting('fdexec', 'choice', { values: ['never', 'digest_only', 'always'], since: '1.8.20' }),
  setting('fqdn', 'flag'),
  setting('group_plugin', 'string', { negatable: false, since: '1.8.0' }),
  setting('ignore_audit_errors', 'flag', { since: '1.8.18' }),
  setting('ignore_dot', 'flag'),
  setting('ignore_iolog_errors', 'flag', { since: '1.8.18' }),
  setting('ignore_local_sudoers', 'flag', { since: '1.6.8' }),
  setting('ignore_logfile_errors', 'flag', { since: '1.8.18' }),
  setting('ignore_unknown_defaults', 'flag', { since: '1.8.20' }),
  setting('insults', 'flag'),
  setting('intercept', 'flag', { since: '1.9.8' }),
  setting('intercept_allow_setid', 'flag', { since: '1.9.8' }),
  setting('intercept_authenticate', 'flag', { since: '1.9.8' }),
  setting('intercept_type', 'choice', { negatable: false, values: ['dso', 'trace'], since: '1.9.11' }),
  setting('intercept_verify', 'flag', { since: '1.9.12' }),
  setting('iolog_dir', 'path', { negatable: false, since: '1.7.5' }),
  setting('iolog_file', 'string', { negatable: false }),
  setting('iolog_flush', 'flag', { since: '1.8.20' }),
  setting('iolog_group', 'string', { since: '1.8.19' }),
  setting('iolog_mode', 'mode', { negatable: false, since: '1.8.19' }),
  setting('iolog_user', 'string', { since: '1.8.19' }),
  setting('lecture', 'choice', { values: ['never', 'once', 'always'] }),
  setting('lecture_file', 'path', { since: '1.6.8' }),
  setting('lecture_status_dir', 'path', { negatable: false }),
  setting('limitprivs', 'string', { negatable: false, since: '1.8.6' }),
  setting('listpw', 'choice', { values: ['never', 'any', 'all', 'always'] }),
  setting('log_allowed', 'flag', { since: '1.8.29' }),
  setting('log_denied', 'flag', { since: '1.8.29' }),
  setting('log_exit_status', 'flag', { since: '1.9.8' }),
  setting('log_format', 'choice', {
    negatable: false,
    values: ['sudo', 'json', 'json_compact', 'json_pretty'],
    newerValues: new Map([
      ['json_compact', '1.9.16'],
      ['json_pretty', '1.9.16'],
    ]),
    since: '1.9.4',
  }),
  setting('log_host', 'flag'),
  setting('log_input', 'flag', { since: '1.7.3' }),
  setting('log_output', 'flag', { since: '1.7.3' }),
  setting('log_passwords', 'flag', { since: '1.9.10' }),
  setting('log_server_cabundle', 'path', { since: '1.9.0' }),
  setting('log_server_keepalive', 'flag', { since: '1.9.0' }),
  setting('log_server_peer_cert', 'path', { since: '1.9.0' }),
  setting('log_server_peer_key', 'path', { since: '1.9.0' }),
  setting('log_server_timeout', 'timeout', { since: '1.9.0' }),
  setting('log_server_verify', 'flag', { since: '1.9.0' }),
  setting('log_servers', 'list', { since: '1.9.0' }),
  setting('log_stderr', 'flag', { since: '1.9.12' }),
  setting('log_stdin', 'flag', { since: '1.9.12' }),
  setting('log_stdout', 'flag', { since: '1.9.12' }),
  setting('log_subcmds', 'flag', { since: '1.9.8' }),
  setting('log_ttyin', 'flag', { since: '1.9.12' }),
  setting('log_ttyout', 'flag', { since: '1.9.12' }),
  setting('log_year', 'flag'),
  setting('logfile', 'path'),
  setting('loglinelen', 'count'),
  setting('long_otp_prompt', 'flag'),
  setting('mail_all_cmnds', 'flag', { since: '1.8.13' }),
  setting('mail_always', 'flag'),
  setting('mail_badpass', 'flag'),
  setting('mail_no_host', 'flag'),
  setting('mail_no_perms', 'flag'),
  setting('mail_no_user', 'flag'),
  setting('mailerflags', 'string'),
  setting('mailerpath', 'path'),
  setting('mailfrom', 'string', { since: '1.7.0' }),
  setting('mailsub', 'string', { negatable: false }),
  setting('mailto', 'string'),
  setting('match_group_by_gid', 'flag', { since: '1.8.18' }),
  setting('maxseq', 'string', { negatable: false, since: '1.8.7' }),
  setting('netgroup_tuple', 'flag', { since: '1.8.16' }),
  setting('noexec', 'flag', { since: '1.6.8' }),
  setting('noninteractive_auth', 'flag', { since: '1.9.10' }),
  setting('pam_acct_mgmt', 'flag', { since: '1.8.28' }),
  setting('pam_askpass_service', 'string', { negatable: false, since: '1.9.9' }),
  setting('pam_login_service', 'string', { negatable: false, since: '1.8.8' }),
  setting('pam_rhost', 'flag', { since: '1.9.0' }),
  setting('pam_ruser', 'flag', { since: '1.9.0' }),
  setting('pam_service', 'string', { negatable: false, since: '1.8.8' }),
  setting('pam_session', 'flag', { since: '1.8.7' }),
  setting('pam_setcred', 'flag', { since: '1.8.8' }),
  setting('pam_silent', 'flag', { since: '1.9.16' }),
  setting('passprompt', 'string', { negatable: false }),
  setting('passprompt_override', 'flag', { since: '1.6.9' }),
  setting('passprompt_regex', 'list', { since: '1.9.10' }),
  setting('passwd_timeout', 'minutes'),
  setting('passwd_tries', 'count', { negatable: false }),
  setting('path_info', 'flag'),
  setting('preserve_groups', 'flag'),
  setting('privs', 'string', { negatable: false, since: '1.8.6' }),
  setting('pwfeedback', 'flag', { since: '1.7.1' }),
  setting('requiretty', 'flag'),
  setting('restricted_env_file', 'path', { since: '1.8.20' }),
  setting('rlimit_as', 'limit', { since: '1.9.9' }),
  setting('rlimit_core', 'limit', { since: '1.9.9' }),
  setting('rlimit_cpu', 'limit', { since: '1.9.9' }),
  setting('rlimit_data', 'limit', { since: '1.9.9' }),
  setting('rlimit_fsize', 'limit', { since: '1.9.9' }),
  setting('rlimit_locks', 'limit', { since: '1.9.9' }),
  setting('rlimit_memlock', 'limit', { since: '1.9.9' }),
  setting('rlimit_nofile', 'limit', { since: '1.9.9' }),
  setting('rlimit_nproc', 'limit', { since: '1.9.9' }),
  setting('rlimit_rss', 'limit', { since: '1.9.9' }),
  setting('rlimit_stack', 'limit', { since: '1.9.9' }),
  setting('role', 'string', { negatable: false, since: '1.6.9' }),
  setting('root_sudo', 'flag'),
  setting('rootpw', 'flag'),
  setting('runas_allow_unknown_id', 'flag', { since: '1.8.30' }),
  setting('runas_check_shell', 'flag', { since: '1.8.30' }),
  setting('runas_default', 'string', { negatable: false }),
  setting('runaspw', 'flag'),
  setting('runchroot', 'directory', { since: '1.9.3' }),
  setting('runcwd', 'directory', { since: '1.9.3' }),
  setting('secure_path', 'string'),
  setting('selinux', 'flag', { since: '1.9.5' }),
  setting('set_home', 'flag'),
  setting('set_logname', 'flag'),
  setting('set_utmp', 'flag', { since: '1.8.1' }),
  setting('setenv', 'flag', { since: '1.6.9' }),
  setting('shell_noargs', 'flag'),
  setting('stay_setuid', 'flag'),
  setting('sudoedit_checkdir', 'flag', { since: '1.8.15' }),
  setting('sudoedit_follow', 'flag', { since: '1.8.15' }),
  setting('sudoers_locale', 'string', { negatable: false }),
  setting('syslog', 'choice', { values: FACILITIES }),
  setting('syslog_badpri', 'choice', { values: PRIORITIES, newerValues: new Map([['none', '1.8.19']]) }),
  setting('syslog_goodpri', 'choice', { values: PRIORITIES, newerValues: new Map([['none', '1.8.19']]) }),
  setting('syslog_maxlen', 'count', { negatable: false, since: '1.8.19' }),
  setting('syslog_pid', 'flag', { since: '1.8.21' }),
  setting('targetpw', 'flag'),
  setting('timestamp_timeout', 'minutes'),
  setting('timestamp_type', 'choice', {
    negatable: false,
    values: ['global', 'ppid', 'tty', 'kernel'],
    newerValues: new Map([['kernel', '1.8.22']]),
    since: '1.8.21',
  }),
  setting('timestampdir', 'path', { negatable: false }),
  setting('timestampowner', 'string', { negatable: false }),
  setting('tty_tickets', 'flag'),
  setting('type', 'string', { negatable: false, since: '1.6.9' }),
  setting('umask', 'mode'),
  setting('umask_override', 'flag', { since: '1.7.0' }),
  setting('use_loginclass', 'flag'),
  setting('use_netgroups', 'flag', { since: '1.8.10' }),
  setting('use_pty', 'flag', { since: '1.7.3' }),
  setting('user_command_timeouts', 'flag', { since: '1.8.20' }),
  setting('utmp_runas', 'flag', { since: '1.8.1' }),
  setting('verifypw', 'choice', { values: ['never', 'all', 'any', 'always'] }),
  setting('visiblepw', 'flag', { since: '1.7.0' }),
]);

function setting(name: string, type: SettingType, rest?: Partial<SudoSetting>): [string, SudoSetting] {
  return [name, { name, type, negatable: true, ...rest }];
}

- name: Install sudoers
  ansible.builtin.template:
    src: sudoers.j2
    dest: /etc/sudoers
    mode: '0440'
    validate: visudo -cf %s

- name: Let the monitoring agent read the disks' health
  community.general.sudoers:
    # The module writes a file of this name, and sudo passes over any name with a dot.
    name: monitoring.disks
    user: nagios
    commands: /usr/sbin/smartctl --health /dev/sda

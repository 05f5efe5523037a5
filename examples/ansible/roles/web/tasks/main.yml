- name: Let the deploy account restart the site
  ansible.builtin.template:
    src: deploy.j2
    dest: /etc/sudoers.d/deploy
    mode: '0440'

- name: Let developers read the logs
  ansible.builtin.copy:
    src: 60_developers
    dest: /etc/sudoers.d/
    mode: '0440'

- name: Let the certificate hook reload the server
  ansible.builtin.lineinfile:
    path: /etc/sudoers.d/certbot
    create: true
    mode: '0440'
    line: 'certbot ALL = (root) NOPASSWD /usr/bin/systemctl reload nginx'

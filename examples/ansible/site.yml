# An Ansible repository with three mistakes for "rbac-policy check" to find.
- name: Every host
  hosts: all
  become: true
  roles: [base]

- name: Web servers
  hosts: web
  become: true
  roles: [web]

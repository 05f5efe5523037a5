admin_groups: [ops]
deploy_user: deploy
backups: true
web_units: [nginx, shop]
web_debugging: false

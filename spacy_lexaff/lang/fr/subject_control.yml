# Written by training/word_lists/subject_control.py, from Dicovalence and Deep Sequoia.
subject_control: >
  abhorrer affectionner affirmer appliquer assurer attacher avoir avouer buter cacher certifier
  choisir communiquer confirmer consacrer craindre damner douter délaisser démentir déranger désirer
  désister désobliger détester dévouer entrevoir exécrer ficher foutre fâcher ignorer insinuer
  insister jurer limiter menacer mentionner moquer narrer notifier négliger objecter obtenir offrir
  omettre oublier parler passer penser promettre raconter rappeler rapporter recharger redouter
  renoncer ressouvenir rire réaffirmer résister révéler rêver saisir songer soucier spécifier
  supporter tenir tolérer trouver vanter vouer éreinter

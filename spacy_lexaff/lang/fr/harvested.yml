# Written by training/word_lists/control.py, from raw text.
persons: >
  acheteur allemand américain assemblée assureur astronome autorité avocat bailleur britannique
  capitaine centaine chambre chanteur charte chef chercheur collège comité commission communiqué
  comte conférence congrès conseil cour critique destinataire directeur dirigeant diète docteur
  débiteur empereur employeur enquêteur eurocrate expert frère fédération gilet gouvernement
  gouverneur groupe général historien ingénieur israélien journaliste juge libéral magazine maire
  mairie majorité manifestant ministre ministère minorité municipalité médiateur opposant
  organisateur pape parlement parquet partisan philosophe plateforme plupart politologue procureur
  professionnel propriétaire préfet présidence quaker responsable roi réalisateur scientifique
  secrétaire socialiste soviétique spécialiste syndicat sénat tribunal turc témoin église époux
  évêque
object_control: >
  accuser_de amener_à arrêter_pour_avoir assurer_de choquer_de condamner_pour_avoir condamner_à
  connaître_pour_avoir contraindre_de contraindre_à convier_à décider_à défendre_de déterminer_à
  exclure_pour_avoir forcer_de former_à frapper_de habituer_à honorer_de inspirer_de intéresser_de
  mettre_pour_avoir mettre_à_même_de occuper_à porter_à presser_de préparer_pour_être préparer_à
  reconnaître_pour_avoir réduire_à réputer_pour_avoir résoudre_à soulager_de surprendre_de vouer_à
  étonner_de
controlling_alone: >
  aboutir_à accepter_de achever_de aller_jusque_à ambitionner_de appartenir_de apprendre_à
  apprécier_de arriver_de arriver_à arrêter_de aspirer_à attendre_de avoir_de avoir_à cesser_de
  chercher_à choisir_de commander_de commencer_de commencer_par commencer_à concourir_à continuer_de
  continuer_à contribuer_à craindre_de croire_de demander_de demander_à demeurer_de devenir_de
  devenir_à devoir_de dire_de donner_à décider_de entreprendre_de envisager_de essayer_de estimer_de
  exiger_de feindre_de finir_de finir_par hésiter_à incomber_de juger_de jurer_de justifier_de
  laisser_à manquer_de mériter_de négliger_de obtenir_de omettre_de oublier_de paraître_de
  pardonner_de parler_de parvenir_à passer_à peiner_à penser_à persister_à pouvoir_de pouvoir_que
  projeter_de promettre_de proposer_de préconiser_de prévoir_de quitter_à rechigner_à recommencer_à
  refuser_de regretter_de renoncer_à rester_de rester_à revenir_de revenir_à risquer_de réfléchir_à
  réussir_à rêver_de sembler_de servir_de servir_à songer_à suffire_à supporter_de supposer_de
  surseoir_à tarder_à tendre_à tenir_à tenter_de terminer_de travailler_à trouver_de tâcher_de
  valoir_de veiller_à venir_de venir_à viser_à échouer_à équivaloir_à éviter_de être_à

# Written by training/word_lists/control.py, from raw text.
persons: >
  accountant activist actor administration admirer advertiser adviser advocate agent analyst
  archaeologist atheist attorney auditor author authority band banker biographer bishop board boss
  brother buddy businessman caller candidate ceo chairman chemist chief church client club colleague
  commander commentator commission committee company conferee conservative consultant consumer
  contractor controller council couple court creator crew critic cto customer daughter delegate
  delegation department deputy director doctor economist editor emperor employer executive expert
  farmer father founder fraygrant friend general giant girl government governor group guy historian
  host husband interviewer investigator investor journalist judge junta jury king landlord lawyer
  leader leadership legislature liberal majority maker manager manufacturer marketer mayor mep
  merchant military minister mother mp narrator negotiator novelist observer officer official
  opponent organizer other owner panel parent participant partner party people percent person
  philosopher physicist planner police politician poster practitioner presidency president principal
  prisoner producer professional professor programmer prophet prosecutor psychologist publisher
  pundit questioner rabbi rapporteur reader rebel reporter representative researcher resident ruler
  scholar scientist secretary sect senator shareholder sister skeptic soldier son speaker spokesman
  spokesperson staffer studio supervisor teacher team theologian third vc vet voter wife witness
  writer
object_control: >
  accuse_of applaud_for approve_for arrest_for attack_for bar_from blame_for bully_into
  castigate_for celebrate_for charge_with chastise_for cite_for coerce_into commend_for
  compensate_for condemn_for convict_for convict_of credit_for credit_with criticise_for
  criticize_for deceive_into denounce_for discourage_from dissuade_from distract_from excuse_for
  expel_for face_with fault_for fine_for fire_for fool_into force_into forgive_for goad_into
  hinder_from impeach_for indict_for jail_for label_for mislead_into nominate_for note_for
  penalise_for praise_for preclude_from pressure_into proscribe_from prosecute_for provoke_into
  punish_for push_into remember_for reprimand_for respect_for reward_for sentence_for shoot_for
  slam_for sue_for task_with trick_into try_for
controlling_alone: >
  abstain_from agree_on agree_with apologise_for apologize_for argue_for begin_with benefit_from
  boast_of carry_on come_for come_from come_with concentrate_on consist_of count_on depend_on do_at
  dream_of excel_at exist_for experiment_with fall_short_of get_at get_for get_from get_with go_for
  go_from go_into go_on go_with have_for have_of insist_on intend_on keep_on learn_from look_at
  look_for look_into plan_on profit_from range_from refrain_from rely_on result_from shy_from
  speak_of struggle_with talk_of think_of tire_of vote_for vote_on work_at work_for work_on

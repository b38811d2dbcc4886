# The Spanish words that decide how a clause is read. ClauseWords describes each list.
# An underscore joins the words of one entry. "Al" and "del" are two words each.
relative: que quien cual cuyo donde cuando
possessive_relative: cuyo cuya cuyos cuyas
dative: a
agent: por
genitive: de
complementizer: que
reflexive: -se
copula: [ser, es]
drops_subjects: true

negative: no nunca jamás tampoco nadie nada ninguno ningún ninguna ni
negating: en_ninguno_momento en_ninguno_caso de_ninguno_modo de_ninguno_manera en_modo_alguno
not_negating: >
  no_solo no_sólo no_solamente no_únicamente no_obstante o_no no_menos_de no_más_de nada_más
  nada_menos no_lejos no_sin que_nunca que_nada que_nadie de_nada sin_ninguno
contrasting: pero sino
excluding: en_lugar_de en_vez_de lejos_de
privative: sin sin_que

modal: poder deber
doubting: >
  quizá quizás acaso probablemente posiblemente seguramente presumiblemente tal_vez a_lo_mejor
  teóricamente en_teoría
approximating: casi prácticamente raramente por_poco
hearsay: presuntamente supuestamente aparentemente pretendidamente a_el_parecer por_lo_visto
sourcing: >
  según de_acuerdo_con a_juicio_de en_opinión_de en_palabra_de a_decir_de a_criterio_de
citing: como según tal_como
conditional: >
  si a_menos_que siempre_que en_caso_de en_caso_de_que a_condición_de a_condición_de_que salvo_que
  con_tal_de con_tal_de_que a_no_ser_que siempre_y_cuando
unrealized: >
  como_si para_que a_fin_de a_fin_de_que antes_de_que antes_que a_punto_de con_el_fin_de
  con_el_objetivo_de bajo_sospecha_de
temporal: cuando antes_de después_de tras luego_de hasta a_el en_cuanto mientras
concessive: mientras aunque a_pesar_de a_pesar_de_que pese_a pese_a_que después_de_que
accompanying: tras después_de luego_de a_el a_pesar_de pese_a además_de
free_choice: cualquiera cualquier quienquiera

achieving: lograr conseguir empezar comenzar llegar_a atreverse terminar acabar cierto verdad
implying: >
  seguir continuar volver obligar forzar hacer ayudar llevar ver oír quedar resultar limitarse
  dedicarse contribuir evidente claro
factive: >
  saber descubrir lamentar olvidar_que ver_que enterarse hecho alegrarse agradecer_por
  felicitar_por disculparse_por
failing: >
  evitar impedir olvidar olvidarse negarse rehusar rechazar renunciar dejar_de cesar parar
  abstenerse fingir disuadir incapaz imposible falso mentira
reporting: >
  decir afirmar asegurar explicar señalar indicar declarar anunciar añadir agregar informar
  advertir sostener creer pensar_que considerar opinar confirmar admitir reconocer confesar contar
  comentar precisar subrayar destacar apuntar manifestar insistir recordar responder contestar
  escribir revelar denunciar alegar estimar concluir relatar jurar acusar acusado sospechar
  reprochar rumor afirmación acusación
  detener_por arrestar_por condenar_por multar_por sancionar_por denunciar_por demandar_por
  despedir_por criticar_por procesar_por juzgar_por investigar_por imputar_por encarcelar_por
  castigar_por expulsar_por suspender_por culpar_de culpar_por
denying: negar desmentir
requesting: pedir exigir ordenar rogar solicitar instar aconsejar recomendar proponer sugerir mandar
wishing: >
  esperar querer desear dudar temer imaginar suponer parecer poder preferir intentar decidir
  permitir pensar prever asegurarse

subject_control: prometer jurar amenazar asegurar confesar disculparse_por disculpar_por
object_control: >
  permitir prohibir ordenar mandar aconsejar recomendar autorizar obligar invitar impedir sugerir
  implicar consistir fácil difícil imposible
  acusar_de acusado_de culpar_de culpar_por detener_por arrestar_por condenar_por multar_por
  sancionar_por denunciar_por demandar_por despedir_por criticar_por procesar_por juzgar_por
  investigar_por imputar_por encarcelar_por castigar_por expulsar_por suspender_por felicitar_por
  agradecer_por premiar_por elogiar_por regañar_por reprender_por perdonar_por disuadir_de
  contratar_para enviar_para elegir_para designar_para nombrar_para pagar_para
same_subject: >
  tras después_de luego_de antes_de a_el sin hasta a_pesar_de pese_a además_de en_lugar_de
  en_vez_de lejos_de a_fin_de con_el_fin_de con_el_objetivo_de a_punto_de con_tal_de en_caso_de
purpose: para a
reason: por bajo_sospecha_de
infinitival_relative: en
ranking: primero primer segundo tercero último único
own_acts: >
  decisión intento esfuerzo plan intención voluntad negativa promesa compromiso amenaza capacidad
  incapacidad deseo esperanza ambición derecho libertad poder deber obligación responsabilidad
  oportunidad ocasión posibilidad facultad costumbre necesidad ganas gana miedo honor
given_acts: orden permiso autorización mandato misión instrucción encargo
having: tener obtener recibir ganar conseguir perder reservar
giving: dar conceder otorgar ofrecer negar
doing: tomar hacer anunciar expresar manifestar mostrar confirmar pedir
causing: hacer dejar

persons: >
  yo tú él ella nosotros vosotros ellos usted quien alguien persona hombre mujer niño niña amigo
  vecino empleado trabajador cliente proveedor vendedor comprador inquilino fontanero conductor
  piloto médico paciente abogado director directora presidente presidenta fundador alcalde
  alcaldesa ministro ministra diputado senador profesor portavoz sospechoso empresa compañía banco
  gobierno policía ayuntamiento tribunal equipo club
times: >
  lunes martes miércoles jueves viernes sábado domingo enero febrero marzo abril mayo junio julio
  agosto septiembre octubre noviembre diciembre hoy ayer mañana tarde noche mediodía segundo
  minuto hora día semana mes trimestre año década siglo vez momento fecha tiempo edad
circumstances: forma manera modo razón motivo causa ejemplo error casualidad tanto supuesto ello eso
addresses: >
  calle avenida plaza paseo carretera sala piso planta página artículo capítulo figura tabla
  teléfono % euro
name_endings: s.a. sa s.l. sl s.a.u. s.r.l. inc. ltd. jr.

calibration: [0.950, 0.62]

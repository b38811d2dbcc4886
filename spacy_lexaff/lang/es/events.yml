# The Spanish words for when, where and how much, and for events. ClauseWords describes each list.
future: ir
going: ir
perfect: haber
modal_verbs: poder deber tener haber
dates: >
  lunes martes miércoles jueves viernes sábado domingo enero febrero marzo abril mayo junio julio
  agosto septiembre setiembre octubre noviembre diciembre hoy ayer anteayer anoche mañana mediodía
  medianoche navidad víspera
times: primavera verano otoño invierno madrugada jornada víspera navidad medianoche
time_parts: principio comienzo inicio fin final mediados mitad pasado próximo
not_times: edad vez tiempo cada todos todas
hours: mediodía medianoche
last_or_next: {pasado: -1, pasada: -1, próximo: 1, próxima: 1}
this: este esta
ago: hace hacer atrás antes después
at_times: en a durante sobre hacia por a_finales_de a_principios_de a_mediados_de
at_hours: a hacia sobre
until_times: desde hasta antes_de después_de tras entre a_partir_de dentro_de para
at_places: en cerca_de junto_a frente_a dentro_de alrededor_de
inside: en cerca_de
currencies:
  EUR: € eur euro euros
  USD: us$ usd dólar dólares
  GBP: £ gbp esterlinas
  JPY: ¥ jpy yen yenes
  CNY: cny yuan yuanes
  ESP: peseta pesetas
  MXN: mxn
  "%": "% porciento por_ciento"
  "?": $ peso pesos franco francos céntimo céntimos centavo centavos bolívares soles reales rublos
scales: {mil: 3, millón: 6, millones: 6, m: 6, millardo: 9, millardos: 9, billón: 12, billones: 12}

transitive_events: >
  adquisición compra venta absorción cierre apertura reapertura demolición derribo destrucción
  construcción aprobación adopción rechazo nombramiento despido destitución cese detención arresto
  liberación lanzamiento cancelación anulación suspensión supresión abolición derogación creación
  descubrimiento hallazgo invención invasión ocupación anexión captura toma incautación robo
  asesinato secuestro ejecución condena absolución elección reelección designación sustitución
  introducción publicación inauguración firma ratificación retirada revisión inspección evacuación
  rescate entrega traslado traspaso pago devolución donación renovación restauración reparación
  rescisión prórroga ampliación reducción privatización nacionalización liquidación disolución
  expulsión extradición contratación fichaje anuncio violación uso bombardeo pérdida fundación
  reestructuración instalación despliegue aplazamiento abandono bloqueo prohibición
intransitive_events: >
  dimisión renuncia llegada salida marcha muerte fallecimiento nacimiento derrumbe hundimiento
  fracaso quiebra jubilación regreso vuelta fuga huida desaparición aparición erupción explosión
  caída subida bajada crecimiento descenso victoria triunfo derrota visita fusión boda divorcio
  entrada huelga protesta intervención participación decisión respuesta testimonio confesión
  rendición naufragio aterrizaje ataque
ambiguous_events: >
  aprobación rechazo anuncio revisión inspección descubrimiento hallazgo invención pago donación
  firma uso violación creación invasión ocupación pérdida abandono retirada bloqueo condena entrega
by_phrases: por_parte_de a_manos_de
not_events: >
  gobierno dirección administración organización asociación colección población posición situación
  condición información definición edición versión sección número miembro presidente forma parte
  estudio valor cuenta nombre
planned: >
  previsto planeado posible eventual futuro próximo inminente probable potencial hipotético presunto
  supuesto proyectado programado esperado fallido frustrado falso ninguno cualquiera cualquier
witnessing: >
  tras después_de desde durante a_pesar_de pese_a debido_a a_causa_de gracias_a a_raíz_de celebrar
  aplaudir saludar elogiar condenar denunciar lamentar criticar presenciar seguir completar cerrar
  culminar concluir conmemorar provocar causar desencadenar aniversario_de consecuencia_de
thwarting: >
  fracasar frustrar esperar depender requerir necesitar exigir seguir quedar parecer posible
  imposible probable improbable inminente incierto necesario falso rumor pendiente comenzar empezar
  peligrar acercar

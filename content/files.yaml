# Values for the files in files/, by path.
/img/lighthouse.jpg:
  alt:
    en: A striped lighthouse on a headland sends its beam over the sea at dusk
    de: Ein gestreifter Leuchtturm auf einer Landzunge leuchtet in der Dämmerung über das Meer
/img/map.jpg:
  alt:
    en: A dotted path winds between contour lines, woods and a river
    de: Ein gepunkteter Weg führt zwischen Höhenlinien, Wald und einem Fluss hindurch
/img/night.jpg:
  alt:
    en: Stars and a thin moon over dark hills with one lit tent
    de: Sterne und eine schmale Mondsichel über dunklen Hügeln mit einem erleuchteten Zelt
/img/windowsill.jpg:
  alt:
    en: Three potted plants in front of a sunny arched window
    de: Drei Topfpflanzen vor einem sonnigen Bogenfenster
/img/tide.jpg:
  alt:
    en: Bands of water draw back from a sandy beach with a small red boat
    de: Das Wasser zieht sich in Streifen von einem Sandstrand mit einem kleinen roten Boot zurück
/img/bread.jpg:
  alt:
    en: A scored loaf on a board, beside a jug with ears of wheat
    de: Ein eingeschnittener Laib auf einem Brett, daneben ein Krug mit Ähren
/img/trees.jpg:
  alt:
    en: Bare trees on snowy hills under a low red sun
    de: Kahle Bäume auf verschneiten Hügeln unter einer tiefen roten Sonne

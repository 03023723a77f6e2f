# Each survey_NAME prints what $VITRINE offers, a fact a line, to hold against interface/NAME.txt.
# They run in a scratch copy of a release's set.

survey_flags() {
    local command
    for command in '' render bake test compare check describe info; do
        "$VITRINE" $command --help | awk -v command="${command:-vitrine}" '
            /^  -/ { i = 1
                     if ($1 ~ /,$/) { print command, $1, $2; i = 2 }
                     flag = $i
                     print command, flag, (index($0, flag " " $(i + 1)) && $(i + 1) ~ /^[A-Z]/ ? "VALUE" : "alone") }
            /^ +\([a-z0-9, ]+\)$/ { gsub(/[(),]/, ""); for (i = 1; i <= NF; i++) print command, flag, "choice", $i }'
    done
}

# In a path, [] is a list's item and * a map's value. An array's length is given where it is fixed.
survey_keys() {
    "$VITRINE" describe --schema | jq -r '
        def facts($path):
            objects
            | (select(has("default")) | "\($path) default \(.default | tojson)"),
              (.type // empty | [.] | flatten[] | select(. != "null") | "\($path) type \(.)"),
              (select(.minItems and .minItems == .maxItems) | "\($path) length \(.minItems)"),
              ((.enum[]?, .const // empty) | "\($path) choice \(.)"),
              (."$ref" // empty | "\($path) takes \(split("/")[-1])"),
              ((.anyOf, .oneOf, .allOf)[]? | facts($path)),
              (.items | (arrays[], objects) | facts($path + "[]")),
              (.additionalProperties | facts($path + ".*")),
              (.properties // {} | to_entries[] | .key as $key | .value | facts($path + "." + $key));
        facts("preset"), (.definitions | to_entries[] | .key as $key | .value | facts($key))'
}

survey_presets() {
    local name
    for name in $("$VITRINE" describe | awk '/^Built-in presets/ { on = 1; next } !NF { on = 0 } on { print $1 }'); do
        echo "$name"
        "$VITRINE" check "$name" --print | jq -r --arg preset "$name" '
            def names($kind): [.] | flatten[] | objects
                | (.name // empty | "\($preset) \($kind) \(.)"), (.children | names($kind));
            (.objects | names("object")), (.lights | names("light")),
            (.cameras // {} | keys[] | "\($preset) camera \(.)"),
            (.textures // {} | keys[] | "\($preset) texture \(.)")'
    done
}

# fields LABEL: prints the path and type of each value in the JSON on standard input.
fields() {
    jq -r --arg name "$1" 'paths as $path | ($path | map(if type == "number" then "[]" else "." + . end) | add) as $at
        | getpath($path) | "\($name) \($at) \(type)", (select($path[-1] == "status") | "\($name) \($at) is \(.)")'
}

# Makes cases/, with a case of each status, and two folders of pictures that differ.
write_cases() {
    mkdir -p cases left right
    local name checker='"size": 16, "show": "checker"'
    for name in passed failed; do echo "{$checker}" >cases/$name.json; done
    "$VITRINE" test cases --golden cases-golden --update -q >/dev/null
    echo '{"size": 16, "show": "bricks"}' >cases/failed.json
    echo "{$checker}" >cases/missing.json
    echo "{$checker, \"test\": {\"skip\": true}}" >cases/skipped.json
    echo "{$checker, \"test\": {\"probes\": [{\"at\": [0, 0], \"color\": \"#ff0000\"}]}}" >cases/probe.json
    echo '{"size": 16, "show": "part.glsl", "frames": "many"}' >cases/error.json
    echo '{"size": 16, "show": "part.glsl", "test": {"times": [0]}}' >cases/whole.json
    cp files/stripes.glsl cases/part.glsl
    cp files/card.png cases-golden/cases/unused.json_0000.png
    echo 'void mainImage(out vec4 color, in vec2 pixel) { color = undeclared; }' >broken.glsl
    echo 'void mainImage(out vec4 color, in vec2 pixel) { color = vec4(1); }' >white.glsl
    for name in same other size alone; do cp golden/scenes/materials.json_0000.png left/$name.png; done
    cp left/same.png right/
    cp golden/scenes/lens.json_0000.png right/other.png
    cp files/card.png right/size.png
}

survey_reports() {
    write_cases
    "$VITRINE" test cases --golden cases-golden --json --junit junit.xml | fields test
    "$VITRINE" test cases/missing.json --golden cases-golden --json --update | fields test
    "$VITRINE" compare left/other.png right/other.png --json | fields compare-images
    "$VITRINE" compare left/same.png right/same.png --json | fields compare-images
    "$VITRINE" compare left right --json | fields compare-folders
    "$VITRINE" bake checker -q --size 8 --sweep seed=1,2 --sheet 2x1 -o sheet.png
    fields sheet <sheet.json
    "$VITRINE" check scenes/models.json --print | fields check-print
    grep -oP '<[a-z]+( +[a-z]+="[^"]*")*' junit.xml | sed -E 's/<|="[^"]*"//g' |
        awk '{ print "junit", $1; for (i = 2; i <= NF; i++) print "junit", $1, $i }'
}

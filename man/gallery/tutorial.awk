# Turns vitrine-tutorial(7) into a shell script that does what its reader does. The tests run it, and
# so does `draw`, whose pictures therefore come from the commands on the page.
/^```/ {
    if (file) print "END_OF_FILE"
    language = substr($0, 4)
    file = ""
    next
}
language && !file && /^\/\/ [a-z\/]+\.[a-z]+$/ {
    file = $2
    printf "mkdir -p \"$(dirname %s)\"\ncat >%s <<'END_OF_FILE'\n", file, file
}
file { print }
language == "sh" && sub(/ +# exits 1$/, "") { print "status=0; " $0 " || status=$?; [ $status = 1 ]"; next }
language == "sh" { print }
language == "yaml" && sub(/^ *- run: /, "") { print }

# Prints the code blocks of a Markdown page that follow the comment <!-- NAME -->, given as `name`.
copying && /^```/ { copying = 0 }
copying { print }
wanted && /^```/ {
    copying = 1
    print "#line " NR + 1 " \"docs/guide.md\""
}
{ wanted = $0 == "<!-- " name " -->" }

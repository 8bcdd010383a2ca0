from outc_gen.cli import main

main()

from popledger.cli import main

raise SystemExit(main())

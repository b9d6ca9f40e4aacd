import sys

from kinksweep.cli import main

sys.exit(main())

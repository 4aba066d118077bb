' Digs a maze, and then finds the way through it. It is QBasic, on the VGA's screen of 256 colours.
DEFINT A-Z

CONST Columns = 39, Rows = 21, Size = 8
CONST Rock = 0, Passage = 1, Tried = 2, Way = 3

TYPE Spot
  x AS INTEGER
  y AS INTEGER
END TYPE

DIM SHARED maze(1 TO Columns, 1 TO Rows), heading(0 TO 3) AS Spot
DIM entrance AS Spot

FOR i = 0 TO 3: READ heading(i).x, heading(i).y: NEXT
DATA 1, 0,  0, 1,  -1, 0,  0, -1

INPUT "Which maze? Type any number: ", seed!
RANDOMIZE seed!
SCREEN 13
LINE (4, 4)-STEP(Columns * Size - 1, Rows * Size - 1), 104, BF
entrance.x = 2: entrance.y = 2
Dig entrance
steps = Solve(entrance)
LOCATE 23, 2: PRINT "The way out is"; steps; "steps."

' Goes two cells at a time, so that a wall stays between two passages.
SUB Dig (here AS Spot)
  DIM wall AS Spot, beyond AS Spot
  Mark here, Passage
  first = INT(RND * 4): turn = 1 + 2 * INT(RND * 2)
  FOR i = 0 TO 3
    Advance here, (first + i * turn) MOD 4, wall
    Advance wall, (first + i * turn) MOD 4, beyond
    IF Holds(beyond, Rock) THEN
      Mark wall, Passage
      Dig beyond
    END IF
  NEXT
END SUB

' Gives the number of cells from here to the far corner, or 0 at a dead end.
FUNCTION Solve (here AS Spot)
  DIM neighbour AS Spot
  Mark here, Way
  IF here.x = Columns - 1 AND here.y = Rows - 1 THEN Solve = 1: EXIT FUNCTION
  FOR direction = 0 TO 3
    Advance here, direction, neighbour
    IF Holds(neighbour, Passage) THEN
      rest = Solve(neighbour)
      IF rest > 0 THEN Solve = rest + 1: EXIT FUNCTION
    END IF
  NEXT
  Mark here, Tried
END FUNCTION

SUB Advance (here AS Spot, direction, there AS Spot)
  there.x = here.x + heading(direction).x
  there.y = here.y + heading(direction).y
END SUB

FUNCTION Holds (cell AS Spot, state)
  IF cell.x >= 1 AND cell.x <= Columns AND cell.y >= 1 AND cell.y <= Rows THEN
    Holds = maze(cell.x, cell.y) = state
  END IF
END FUNCTION

SUB Mark (cell AS Spot, state)
  maze(cell.x, cell.y) = state
  SELECT CASE state
    CASE Passage: shade = 26
    CASE Tried: shade = 21
    CASE Way: shade = 43
  END SELECT
  LINE (cell.x * Size - 4, cell.y * Size - 4)-STEP(Size - 1, Size - 1), shade, BF
  IF state = Way THEN WAIT &H3DA, 8: WAIT &H3DA, 8, 8 ' one frame of the display
END SUB

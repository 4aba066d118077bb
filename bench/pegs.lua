local lines = {{1, 2, 4}, {1, 3, 6}, {2, 4, 7}, {2, 5, 9}, {3, 5, 8}, {3, 6, 10}, {4, 5, 6}, {4, 7, 11}, {4, 8, 13},
  {5, 8, 12}, {5, 9, 14}, {6, 9, 13}, {6, 10, 15}, {7, 8, 9}, {8, 9, 10}, {11, 12, 13}, {12, 13, 14}, {13, 14, 15}}
local board, from, over, to, solutions = {}, {}, {}, {}, 0
for i, line in ipairs(lines) do from[i], over[i], to[i] = line[1], line[2], line[3] end
for i, line in ipairs(lines) do to[i + 18], over[i + 18], from[i + 18] = line[1], line[2], line[3] end
local function search(pegs)
  if pegs == 1 then
    solutions = solutions + 1
    return
  end
  for jump = 1, 36 do
    if board[from[jump]] and board[over[jump]] and not board[to[jump]] then
      board[from[jump]], board[over[jump]], board[to[jump]] = false, false, true
      search(pegs - 1)
      board[from[jump]], board[over[jump]], board[to[jump]] = true, true, false
    end
  end
end
for empty = 1, io.read("*n") do
  for i = 1, 15 do board[i] = i ~= empty end
  search(14)
end
print(string.format("?  %d ", solutions))

local lines = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {1, 4, 7}, {2, 5, 8}, {3, 6, 9}, {1, 5, 9}, {3, 5, 7}}
local board, count, value = {0, 0, 0, 0, 0, 0, 0, 0, 0}, 0, 0
local function has_lost(player)
  for k = 1, 8 do
    local line = lines[k]
    if board[line[1]] + board[line[2]] + board[line[3]] == -3 * player then return true end
  end
end
local function search(player, depth)
  count = count + 1
  if has_lost(player) then return -1 end
  if depth == 9 then return 0 end
  local best = -2
  for i = 1, 9 do
    if board[i] == 0 then
      board[i] = player
      local v = -search(-player, depth + 1)
      board[i] = 0
      if v > best then best = v end
    end
  end
  return best
end
for _ = 1, io.read("*n") do value = search(1, 0) end
print(string.format("? % d % d ", value, count))

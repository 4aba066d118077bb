local length, kept_at, positions = {}, {}, 0
for depth = 1, 40 do kept_at[depth] = {} end
local function wins(depth)
  local kept = kept_at[depth]
  positions = positions + 1
  for i = 1, 4 do kept[i] = length[i] end
  for row = 4, 1, -1 do
    for column = kept[row], row == 1 and 2 or 1, -1 do
      for i = row, 4 do
        if length[i] >= column then length[i] = column - 1 end
      end
      local other_wins = wins(depth + 1)
      for i = row, 4 do length[i] = kept[i] end
      if not other_wins then return true end
    end
  end
  return false
end
local columns, won = io.read("*n"), 0
for _ = 1, 20 do
  for i = 1, 4 do length[i] = columns end
  if wins(1) then won = won + 1 end
end
print(string.format("?  %d  %d ", won, positions))
